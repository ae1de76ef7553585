import type { LookValues, Rgb } from "../../../common/addon/descriptors.js";
import { amount } from "../core/checks.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import { liveColor, type LiveColor } from "../core/live.js";
import { type ColorLike, fillColor, readColor, readRgb, type Vector3Like } from "../core/vectors.js";
import { TEXTURE, type TextureSource } from "../images/texture-source.js";
import { type Look, PLAIN_LOOK } from "../materials/look.js";
import { disposeOwn, type Material, materialOf, stateOf } from "../materials/material.js";
import { MaterialState } from "../materials/material-state.js";
import { setSource } from "../materials/properties.js";
import { Texture } from "../materials/texture.js";
import { CLAMPED } from "../materials/texture-map.js";
import { DEFAULT_TINT, type Tint, writeColor } from "../materials/tint.js";
import { COLOR, EMISSIVE, mark, OPACITY, SURFACE_CHANGED, SURFACE_ROW, surfaces } from "../scene/node-store.js";
import { Object3D } from "../scene/object3d.js";
import { SLOT } from "../scene/tree-node.js";
import { NodeDresser, type Show, type TintWriter } from "./node-dresser.js";

export const NAMES = Symbol("names");
export const LOOK = Symbol("look");
export const SHOW = Symbol("show");
export const APPLY = Symbol("apply");
export const READ_TINT = Symbol("readTint");
export const TINT_WRITER = Symbol("tintWriter");
export const SET_AMOUNT = Symbol("setAmount");
export const SET_RGB = Symbol("setRgb");
export const LIVE_RGB = Symbol("liveRgb");
export const SET_VALUES = Symbol("setValues");
export const SET_MAP = Symbol("setMap");
export const TAKES_HOOKS = Symbol("takesHooks");
export const DRESS_LIKE = Symbol("dressLike");

const RGB_OFFSETS = { color: COLOR, emissive: EMISSIVE };

/** What errors call the members that a class inherits. */
export function tintNames(type: string): Record<"color" | "getColor" | "setColor" | "opacity" | "material", string> {
  const members = ["color", "getColor", "setColor", "opacity", "material"];
  const [color, getColor, setColor, opacity, material] = members.map((member) => `${type}.${member}`);
  return { color, getColor, setColor, opacity, material };
}

/** A number of the object's row in `surfaces`. */
export function readSurface(object: Object3D, offset: number): number {
  return surfaces[object[SLOT] * SURFACE_ROW + offset];
}

export function readSurfaceRgb(object: Object3D, offset: number): Rgb {
  return [readSurface(object, offset), readSurface(object, offset + 1), readSurface(object, offset + 2)];
}

export function writeSurface(object: Object3D, offset: number, value: number): void {
  const slot = object[SLOT];
  surfaces[slot * SURFACE_ROW + offset] = value;
  mark(slot, SURFACE_CHANGED);
}

/**
 * An object with one material. Until a script asks for that, the object's row of `surfaces` and a shared look are all
 * there is of it.
 */
export abstract class TintedObject extends Object3D {
  /** Plain and unused once there is a dresser. */
  #look: Look;
  #dresser: NodeDresser | undefined;
  #color: LiveColor | undefined;

  /** @internal */
  constructor(look: Look) {
    super();
    this.#look = look.retain();
  }

  /**
   * How it looks. Many may share one that is assigned. The object's own members, such as `color`, still change it
   * alone: they give it a material of its own, which follows the shared one in all else.
   */
  get material(): Material {
    return materialOf(alive(this).#dresser?.state ?? this.#ownState());
  }
  set material(material: Material) {
    const state = stateOf(this[NAMES].material, "the value", material);
    if (state.look.hooks && !this[TAKES_HOOKS]) {
      throw new TypeError(`${this[NAMES].material}: a ShaderMaterial goes only on a SimpleModel, a GLTFModel or Lines`);
    }
    alive(this).#wear(state, false);
  }

  /** Linear RGB, which multiplies the texture and the colours of vertices. Default white. */
  get color(): LiveColor {
    return (alive(this).#color ??= this[LIVE_RGB](this[NAMES].color, "color"));
  }
  set color(color: ColorLike) {
    this[SET_RGB]("color", readColor(this[NAMES].color, "the value", color));
  }
  /** Fills `out` with `color`, and returns it. */
  getColor<T extends ColorLike>(out: T): T {
    return fillColor(this[NAMES].getColor, out, this.color);
  }
  /** Sets `color` from three numbers or from any colour. */
  setColor(r: number | ColorLike, g?: number, b?: number): this {
    this[SET_RGB]("color", readRgb(this[NAMES].setColor, r, g, b));
    return this;
  }

  /** From 0 for invisible to 1. Below 1 it blends with what lies behind. Default 1. */
  get opacity(): number {
    return readSurface(this, OPACITY);
  }
  set opacity(value: number) {
    const wasFaded = this.opacity < 1;
    this[SET_AMOUNT]("opacity", OPACITY, amount(this[NAMES].opacity, "the value", value, 1));
    if (!this.#dresser && wasFaded !== value < 1) this[APPLY]();
  }

  /** @internal */
  protected abstract get [NAMES](): ReturnType<typeof tintNames>;

  /** @internal Whether it is drawn as a mesh, and so can run a material's hooks. */
  protected get [TAKES_HOOKS](): boolean {
    return false;
  }

  /** @internal How to show it, with the shape that it has now. */
  protected abstract get [SHOW](): Show;

  /** @internal To be called when `SHOW` has changed. */
  protected [APPLY](): void {
    const show = this[SHOW];
    if (this.#dresser) this.#dresser.show = show;
    show(this[HANDLE], this[LOOK], this.opacity < 1);
  }

  /** @internal */
  protected get [LOOK](): Look {
    return alive(this).#dresser?.state.look ?? this.#look;
  }

  /** @internal */
  protected [READ_TINT](): Tint {
    return { ...DEFAULT_TINT, color: readSurfaceRgb(this, COLOR), opacity: this.opacity };
  }

  /** @internal */
  protected get [TINT_WRITER](): TintWriter {
    return writeColor;
  }

  /** @internal */
  protected [SET_AMOUNT](key: "opacity" | "metalness" | "roughness", offset: number, value: number): void {
    if (this.#dresser) this.#ownState().setTint({ [key]: value });
    else writeSurface(this, offset, value);
  }

  /** @internal */
  protected [SET_RGB](key: keyof typeof RGB_OFFSETS, { x, y, z }: Vector3Like): void {
    if (this.#dresser) return this.#ownState().setTint({ [key]: [x, y, z] });
    const offset = RGB_OFFSETS[key];
    writeSurface(this, offset, x);
    writeSurface(this, offset + 1, y);
    writeSurface(this, offset + 2, z);
  }

  /** @internal */
  protected [LIVE_RGB](name: string, key: keyof typeof RGB_OFFSETS): LiveColor {
    const get = (index: number) =>
      alive(this).#dresser?.state.tint[key][index] ?? readSurface(this, RGB_OFFSETS[key] + index);
    const set = (index: number, value: number) => {
      if (!this.#dresser) return writeSurface(this, RGB_OFFSETS[key] + index, value);
      const [x, y, z] = [0, 1, 2].map((i) => (i === index ? value : get(i)));
      this[SET_RGB](key, { x, y, z });
    };
    return liveColor({ name, get, set });
  }

  /** @internal */
  protected [SET_VALUES](changes: Partial<LookValues>): void {
    if (this.#dresser) this.#ownState().setValues(changes);
    else this.#take(this[LOOK].with(changes));
  }

  /** @internal Takes a source that has been checked. */
  protected [SET_MAP](source: TextureSource | null): void {
    if (alive(this).#dresser || source instanceof Texture) return setSource(this.#ownState(), "baseColor", source);
    const image = source?.[TEXTURE]();
    this.#take(this.#look.withMap("baseColor", image && { image, sampler: CLAMPED, uvSet: 0 }));
    image?.release();
  }

  /** @internal Shares a material that was assigned to the other, and copies any other. */
  protected [DRESS_LIKE](other: TintedObject): void {
    const dresser = other.#dresser;
    if (dresser) return this.#wear(dresser.isOwn ? dresser.state.twin() : dresser.state, dresser.isOwn);
    for (let i = 0; i < SURFACE_ROW; i++) writeSurface(this, i, readSurface(other, i));
    this.#take(other.#look.retain());
  }

  /** @internal */
  protected override [RELEASE](): void {
    if (this.#dresser?.isOwn) disposeOwn(this.#dresser.state, this.#dresser);
    this.#look.release();
    super[RELEASE]();
  }

  #ownState(): MaterialState {
    const dresser = alive(this).#dresser;
    if (dresser) return dresser.unshared();
    const state = new MaterialState("", this.#look, this[READ_TINT]());
    this.#wear(state, true);
    return state;
  }

  #wear(state: MaterialState, isOwn: boolean): void {
    if (this.#dresser) return this.#dresser.wear(state, isOwn);
    this.#dresser = new NodeDresser(this[HANDLE], this[TINT_WRITER], this[SHOW], state, isOwn);
    this.#look.release();
    this.#look = PLAIN_LOOK.retain();
  }

  #take(look: Look): void {
    const old = this.#look;
    this.#look = look;
    if (look !== old) this[APPLY]();
    old.releaseSoon();
  }
}
