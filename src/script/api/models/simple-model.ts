import { between, boolean, integer } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import type { LiveColor } from "../core/live.js";
import { NativeRef } from "../core/native-ref.js";
import { type ColorLike, fillColor, readRgb } from "../core/vectors.js";
import { textureOf, type TextureSource } from "../images/texture-source.js";
import { EMISSIVE, METALNESS, ROUGHNESS, SURFACE_ROW } from "../scene/node-store.js";
import { COPY_TO } from "../scene/object3d.js";
import { type BufferGeometryLike, type GeometryArrays, readGeometry } from "./geometry-input.js";
import { unitCylinder, unitShape } from "./shapes.js";
import { DOUBLE_SIDED, FADED, SimpleMaterial, TRANSPARENT, UNLIT, WIREFRAME } from "./simple-material.js";
import {
  BLENDING_CHANGED,
  liveSurfaceColor,
  NAMES,
  readSurface,
  TintedObject,
  tintNames,
  writeSurface,
  writeSurfaceColor,
} from "./tinted-object.js";

const MAX_SEGMENTS = 4096;
const TINT_NAMES = tintNames("SimpleModel");

/** One shape with one material. Models of the same shape and texture are drawn together, whatever their colours. */
export class SimpleModel extends TintedObject {
  #geometry: NativeRef | undefined;
  #material = SimpleMaterial.of(0);
  #width = 1;
  #height = 1;
  #depth = 1;
  #emissive: LiveColor | undefined;

  /** It shows nothing until `setGeometry` or a `create` method gives it a shape. */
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

  /** Makes it a closed cylinder around its origin, along y. A radius of 0 makes a cone. */
  createCylinder(radiusTop: number, radiusBottom: number, height: number, radialSegments = 32): this {
    const where = "SimpleModel.createCylinder";
    between(where, "radiusTop", radiusTop, 0);
    between(where, "radiusBottom", radiusBottom, 0);
    between(where, "height", height, 0);
    integer(where, "radialSegments", radialSegments, 3, MAX_SEGMENTS);
    const radius = Math.max(radiusTop, radiusBottom);
    const [top, bottom] = radius > 0 ? [radiusTop / radius, radiusBottom / radius] : [1, 1];
    return alive(this).#setShape(unitCylinder(top, bottom, radialSegments), radius, height, radius);
  }

  /** Gives it a copy of any triangles. To change them, call it again, every frame if need be. */
  setGeometry(geometry: GeometryArrays | BufferGeometryLike): this {
    const data = readGeometry("SimpleModel.setGeometry", geometry);
    return alive(this).#setShape(new NativeRef(world.createGeometry(data)), 1, 1, 1);
  }

  /** From 0 for paint or plastic to 1 for bare metal. Default 0. */
  get metalness(): number {
    return readSurface(this, METALNESS);
  }
  set metalness(value: number) {
    writeSurface(this, METALNESS, between("SimpleModel.metalness", "the value", value, 0, 1));
  }

  /** From 0 for a mirror to 1 for matte. Default 1. */
  get roughness(): number {
    return readSurface(this, ROUGHNESS);
  }
  set roughness(value: number) {
    writeSurface(this, ROUGHNESS, between("SimpleModel.roughness", "the value", value, 0, 1));
  }

  /** The light that it gives off, in linear RGB, added to what it reflects. Default black. */
  get emissive(): LiveColor {
    return (alive(this).#emissive ??= liveSurfaceColor(this, "SimpleModel.emissive", EMISSIVE));
  }
  set emissive(color: ColorLike) {
    this.setEmissive(color);
  }
  /** Fills `out` with `emissive`, and returns it. */
  getEmissive<T extends ColorLike>(out: T): T {
    return fillColor("SimpleModel.getEmissive", out, this.emissive);
  }
  /** Sets `emissive` from three numbers, a vector or a `Color`. */
  setEmissive(r: number | ColorLike, g?: number, b?: number): this {
    writeSurfaceColor(this, EMISSIVE, readRgb("SimpleModel.setEmissive", r, g, b));
    return this;
  }

  /** Whether it shows its colour and texture as they are, with no light and no `emissive`. Default false. */
  get unlit(): boolean {
    return (alive(this).#material.flags & UNLIT) !== 0;
  }
  set unlit(value: boolean) {
    this.#setFlag(UNLIT, boolean("SimpleModel.unlit", "the value", value));
  }

  /** Whether the backs of its faces show too. Default false. */
  get doubleSided(): boolean {
    return (alive(this).#material.flags & DOUBLE_SIDED) !== 0;
  }
  set doubleSided(value: boolean) {
    this.#setFlag(DOUBLE_SIDED, boolean("SimpleModel.doubleSided", "the value", value));
  }

  /** Whether it shows only the edges of its triangles, one pixel wide. Default false. */
  get wireframe(): boolean {
    return (alive(this).#material.flags & WIREFRAME) !== 0;
  }
  set wireframe(value: boolean) {
    this.#setFlag(WIREFRAME, boolean("SimpleModel.wireframe", "the value", value));
  }

  /** Whether it blends by the alpha of its texture and vertices, even at an `opacity` of 1. Default false. */
  get transparent(): boolean {
    return (alive(this).#material.flags & TRANSPARENT) !== 0;
  }
  set transparent(value: boolean) {
    this.#setFlag(TRANSPARENT, boolean("SimpleModel.transparent", "the value", value));
  }

  /** It has holes where its alpha, `opacity` included, is below this. From 0 to 1. Default 0. */
  get alphaTest(): number {
    return alive(this).#material.alphaTest;
  }
  set alphaTest(value: number) {
    const { flags, texture } = alive(this).#material;
    this.#wear(SimpleMaterial.of(flags, between("SimpleModel.alphaTest", "the value", value, 0, 1), texture));
  }

  /** Puts a picture on it, upright, or takes it off with null. The source may be disposed afterwards. */
  setColorTexture(source: TextureSource | null): this {
    const { flags, alphaTest } = alive(this).#material;
    const texture = source === null ? undefined : textureOf("SimpleModel.setColorTexture", "source", source);
    this.#wear(SimpleMaterial.of(flags, alphaTest, texture));
    texture?.release();
    return this;
  }

  /** Another at the same place, with the same shape and look, but no parent and no children. */
  clone(): SimpleModel {
    alive(this);
    const clone = new SimpleModel();
    for (let i = 0; i < SURFACE_ROW; i++) writeSurface(clone, i, readSurface(this, i));
    clone.#wear(this.#material.retain());
    if (this.#geometry) clone.#setShape(this.#geometry.retain(), this.#width, this.#height, this.#depth);
    return this[COPY_TO](clone);
  }

  /** @internal */
  protected override get [NAMES]() {
    return TINT_NAMES;
  }

  /** @internal */
  protected override [BLENDING_CHANGED](): void {
    this.#setFlag(FADED, this.opacity < 1);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#geometry?.release();
    this.#material.release();
    super[RELEASE]();
  }

  #setFlag(flag: number, on: boolean): void {
    this.#wear(alive(this).#material.withFlag(flag, on));
  }

  #wear(material: SimpleMaterial): void {
    const old = this.#material;
    this.#material = material;
    if (material !== old) this.#apply();
    old.release();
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
