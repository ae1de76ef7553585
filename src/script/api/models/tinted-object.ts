import { between } from "../core/checks.js";
import { alive } from "../core/engine-object.js";
import { liveColor, type LiveColor } from "../core/live.js";
import { type ColorLike, fillColor, readRgb, type Vector3Like } from "../core/vectors.js";
import { COLOR, mark, OPACITY, SURFACE_CHANGED, SURFACE_ROW, surfaces } from "../scene/node-store.js";
import { Object3D } from "../scene/object3d.js";
import { SLOT } from "../scene/tree-node.js";

export const NAMES = Symbol("names");
export const BLENDING_CHANGED = Symbol("blendingChanged");

/** What errors call the members that a class inherits. */
export function tintNames(type: string): Record<"color" | "getColor" | "setColor" | "opacity", string> {
  const [color, getColor, setColor, opacity] = ["color", "getColor", "setColor", "opacity"].map((n) => `${type}.${n}`);
  return { color, getColor, setColor, opacity };
}

/** A number of the object's row in `surfaces`. */
export function readSurface(object: Object3D, offset: number): number {
  return surfaces[object[SLOT] * SURFACE_ROW + offset];
}

export function writeSurface(object: Object3D, offset: number, value: number): void {
  const slot = object[SLOT];
  surfaces[slot * SURFACE_ROW + offset] = value;
  mark(slot, SURFACE_CHANGED);
}

export function writeSurfaceColor(object: Object3D, offset: number, { x, y, z }: Vector3Like): void {
  writeSurface(object, offset, x);
  writeSurface(object, offset + 1, y);
  writeSurface(object, offset + 2, z);
}

export function liveSurfaceColor(object: Object3D, name: string, offset: number): LiveColor {
  return liveColor({
    name,
    get: (index) => readSurface(object, offset + index),
    set: (index, value) => writeSurface(object, offset + index, value),
  });
}

/** An object with a colour and an opacity of its own, neither of which keeps it from being drawn with others. */
export abstract class TintedObject extends Object3D {
  #color: LiveColor | undefined;

  /** Linear RGB, which multiplies the texture and the colours of vertices. Default white. */
  get color(): LiveColor {
    return (alive(this).#color ??= liveSurfaceColor(this, this[NAMES].color, COLOR));
  }
  set color(color: ColorLike) {
    this.setColor(color);
  }
  /** Fills `out` with `color`, and returns it. */
  getColor<T extends ColorLike>(out: T): T {
    return fillColor(this[NAMES].getColor, out, this.color);
  }
  /** Sets `color` from three numbers, a vector or a `Color`. */
  setColor(r: number | ColorLike, g?: number, b?: number): this {
    writeSurfaceColor(this, COLOR, readRgb(this[NAMES].setColor, r, g, b));
    return this;
  }

  /** From 0 for invisible to 1. Below 1 it blends with what lies behind. Default 1. */
  get opacity(): number {
    return readSurface(this, OPACITY);
  }
  set opacity(value: number) {
    const blended = readSurface(this, OPACITY) < 1;
    writeSurface(this, OPACITY, between(this[NAMES].opacity, "the value", value, 0, 1));
    if (blended !== value < 1) this[BLENDING_CHANGED]();
  }

  /** @internal */
  protected abstract get [NAMES](): ReturnType<typeof tintNames>;

  /** @internal Called when `opacity` reaches 1 or leaves it. */
  protected [BLENDING_CHANGED](): void {}
}
