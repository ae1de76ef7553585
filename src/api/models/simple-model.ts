import { between, integer } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import { liveColor, type LiveColor } from "../core/live.js";
import type { NativeRef } from "../core/native-ref.js";
import { type ColorLike, fillColor, readRgb } from "../core/vectors.js";
import { textureOf, type TextureSource } from "../images/texture-source.js";
import { COLOR, mark, METALNESS, ROUGHNESS, SURFACE_CHANGED, SURFACE_ROW, surfaces } from "../scene/node-store.js";
import { Object3D } from "../scene/object3d.js";
import { SLOT } from "../scene/tree-node.js";
import { unitShape } from "./shapes.js";
import { simpleMaterial } from "./simple-material.js";

const MAX_SEGMENTS = 4096;

/** One shape with one material. Models of the same shape and texture are drawn together, whatever their colours. */
export class SimpleModel extends Object3D {
  #geometry: NativeRef | undefined;
  #material = simpleMaterial();
  #width = 1;
  #height = 1;
  #depth = 1;
  #color: LiveColor | undefined;

  /** It shows nothing until one of the `create` methods gives it a shape. */
  constructor() {
    super();
    world.makeSimpleModel(this[HANDLE]);
  }

  /** Makes it a box around its origin. */
  createBox(width: number, height: number, depth: number): this {
    const where = "SimpleModel.createBox";
    between(where, "width", width, 0);
    between(where, "height", height, 0);
    between(where, "depth", depth, 0);
    return alive(this).#setShape(unitShape("box"), width, height, depth);
  }

  /** Makes it a sphere around its origin. */
  createSphere(radius: number, widthSegments = 32, heightSegments = 16): this {
    const where = "SimpleModel.createSphere";
    between(where, "radius", radius, 0);
    integer(where, "widthSegments", widthSegments, 3, MAX_SEGMENTS);
    integer(where, "heightSegments", heightSegments, 2, MAX_SEGMENTS);
    return alive(this).#setShape(unitShape("sphere", widthSegments, heightSegments), radius, radius, radius);
  }

  /** Makes it a rectangle in XY, facing +Z. */
  createPlane(width: number, height: number): this {
    between("SimpleModel.createPlane", "width", width, 0);
    between("SimpleModel.createPlane", "height", height, 0);
    return alive(this).#setShape(unitShape("plane"), width, height, 1);
  }

  /** Linear RGB, which multiplies the texture. Default white. */
  get color(): LiveColor {
    return (alive(this).#color ??= liveColor({
      name: "SimpleModel.color",
      get: (index) => this.#get(COLOR + index),
      set: (index, value) => this.#set(COLOR + index, value),
    }));
  }
  set color(color: ColorLike) {
    this.setColor(color);
  }
  /** Fills `out` with `color`, and returns it. */
  getColor<T extends ColorLike>(out: T): T {
    return fillColor("SimpleModel.getColor", out, this.color);
  }
  /** Sets `color` from three numbers, a vector or a `Color`. */
  setColor(r: number | ColorLike, g?: number, b?: number): this {
    const { x, y, z } = readRgb("SimpleModel.setColor", r, g, b);
    this.#set(COLOR, x);
    this.#set(COLOR + 1, y);
    this.#set(COLOR + 2, z);
    return this;
  }

  /** From 0 for paint or plastic to 1 for bare metal. Default 0. */
  get metalness(): number {
    return this.#get(METALNESS);
  }
  set metalness(value: number) {
    this.#set(METALNESS, between("SimpleModel.metalness", "the value", value, 0, 1));
  }

  /** From 0 for a mirror to 1 for matte. Default 1. */
  get roughness(): number {
    return this.#get(ROUGHNESS);
  }
  set roughness(value: number) {
    this.#set(ROUGHNESS, between("SimpleModel.roughness", "the value", value, 0, 1));
  }

  /** Puts a picture on it, upright, or takes it off with null. The source may be disposed afterwards. */
  setColorTexture(source: TextureSource | null): this {
    alive(this);
    const texture = source === null ? undefined : textureOf("SimpleModel.setColorTexture", "source", source);
    const material = simpleMaterial(texture);
    texture?.release();
    this.#material.release();
    this.#material = material;
    return this.#apply();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#geometry?.release();
    this.#material.release();
    super[RELEASE]();
  }

  #get(offset: number): number {
    return surfaces[this[SLOT] * SURFACE_ROW + offset];
  }

  #set(offset: number, value: number): void {
    const slot = this[SLOT];
    surfaces[slot * SURFACE_ROW + offset] = value;
    mark(slot, SURFACE_CHANGED);
  }

  #setShape(geometry: NativeRef, width: number, height: number, depth: number): this {
    this.#geometry?.release();
    this.#geometry = geometry;
    this.#width = width;
    this.#height = height;
    this.#depth = depth;
    return this.#apply();
  }

  #apply(): this {
    if (!this.#geometry) return this;
    const { handle } = this.#geometry;
    world.setSimpleModel(this[HANDLE], handle, this.#material.handle, this.#width, this.#height, this.#depth);
    return this;
  }
}
