import { amount, boolean, integer } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import type { LiveColor } from "../core/live.js";
import { NativeRef } from "../core/native-ref.js";
import { type ColorLike, fillColor, readColor, readRgb } from "../core/vectors.js";
import type { TextureSource } from "../images/texture-source.js";
import { PLAIN_LOOK } from "../materials/look.js";
import { checkSource } from "../materials/properties.js";
import { type Tint, writeTint } from "../materials/tint.js";
import { readToon } from "../materials/toon.js";
import { EMISSIVE, METALNESS, ROUGHNESS } from "../scene/node-store.js";
import { COPY_TO } from "../scene/object3d.js";
import { type BufferGeometryLike, type GeometryArrays, readGeometry } from "./geometry-input.js";
import { type Show, showMesh, type TintWriter } from "./node-dresser.js";
import { unitCylinder, unitShape } from "./shapes.js";
import {
  APPLY,
  DRESS_LIKE,
  LIVE_RGB,
  LOOK,
  NAMES,
  READ_TINT,
  readSurface,
  readSurfaceRgb,
  SET_AMOUNT,
  SET_MAP,
  SET_RGB,
  SET_VALUES,
  SHOW,
  TAKES_HOOKS,
  TINT_WRITER,
  TintedObject,
  tintNames,
} from "./tinted-object.js";

const MAX_SEGMENTS = 4096;
const TINT_NAMES = tintNames("SimpleModel");

/** One shape with one material. Models of the same shape and texture are drawn together, whatever their colours. */
export class SimpleModel extends TintedObject {
  #geometry: NativeRef | undefined;
  #width = 1;
  #height = 1;
  #depth = 1;
  #emissive: LiveColor | undefined;

  /** It shows nothing until `setGeometry` or a `create` method gives it a shape. */
  constructor() {
    super(PLAIN_LOOK);
    world.makeSimpleModel(this[HANDLE]);
  }

  /** Makes it a box around its origin. */
  createBox(width: number, height: number, depth: number): this {
    const where = "SimpleModel.createBox";
    width = amount(where, "width", width);
    height = amount(where, "height", height);
    depth = amount(where, "depth", depth);
    return alive(this).#setShape(unitShape("box"), width, height, depth);
  }

  /** Makes it a sphere around its origin. The seam of its texture faces +Z. */
  createSphere(radius: number, widthSegments = 32, heightSegments = 16): this {
    const where = "SimpleModel.createSphere";
    radius = amount(where, "radius", radius);
    integer(where, "widthSegments", widthSegments, 3, MAX_SEGMENTS);
    integer(where, "heightSegments", heightSegments, 2, MAX_SEGMENTS);
    return alive(this).#setShape(unitShape("sphere", widthSegments, heightSegments), radius, radius, radius);
  }

  /** Makes it a rectangle in XY, facing +Z. */
  createPlane(width: number, height: number): this {
    width = amount("SimpleModel.createPlane", "width", width);
    height = amount("SimpleModel.createPlane", "height", height);
    return alive(this).#setShape(unitShape("plane"), width, height, 1);
  }

  /** Makes it a closed cylinder around its origin, along y. A radius of 0 makes a cone. */
  createCylinder(radiusTop: number, radiusBottom: number, height: number, radialSegments = 32): this {
    const where = "SimpleModel.createCylinder";
    radiusTop = amount(where, "radiusTop", radiusTop);
    radiusBottom = amount(where, "radiusBottom", radiusBottom);
    height = amount(where, "height", height);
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
    this[SET_AMOUNT]("metalness", METALNESS, amount("SimpleModel.metalness", "the value", value, 1));
  }

  /** From 0 for a mirror to 1 for matte. Default 1. */
  get roughness(): number {
    return readSurface(this, ROUGHNESS);
  }
  set roughness(value: number) {
    this[SET_AMOUNT]("roughness", ROUGHNESS, amount("SimpleModel.roughness", "the value", value, 1));
  }

  /** The light that it gives off, in linear RGB, added to what it reflects. Default black. */
  get emissive(): LiveColor {
    return (alive(this).#emissive ??= this[LIVE_RGB]("SimpleModel.emissive", "emissive"));
  }
  set emissive(color: ColorLike) {
    this[SET_RGB]("emissive", readColor("SimpleModel.emissive", "the value", color));
  }
  /** Fills `out` with `emissive`, and returns it. */
  getEmissive<T extends ColorLike>(out: T): T {
    return fillColor("SimpleModel.getEmissive", out, this.emissive);
  }
  /** Sets `emissive` from three numbers or from any colour. */
  setEmissive(r: number | ColorLike, g?: number, b?: number): this {
    this[SET_RGB]("emissive", readRgb("SimpleModel.setEmissive", r, g, b));
    return this;
  }

  /** Whether it shows its colour and texture as they are, with no light and no `emissive`. Default false. */
  get unlit(): boolean {
    return this[LOOK].values.unlit;
  }
  set unlit(value: boolean) {
    this[SET_VALUES]({ unlit: boolean("SimpleModel.unlit", "the value", value) });
  }

  /** Whether the backs of its faces show too. Default false. */
  get doubleSided(): boolean {
    return this[LOOK].values.doubleSided;
  }
  set doubleSided(value: boolean) {
    this[SET_VALUES]({ doubleSided: boolean("SimpleModel.doubleSided", "the value", value) });
  }

  /** Whether it shows only the edges of its triangles, one pixel wide. Default false. */
  get wireframe(): boolean {
    return this[LOOK].values.wireframe;
  }
  set wireframe(value: boolean) {
    this[SET_VALUES]({ wireframe: boolean("SimpleModel.wireframe", "the value", value) });
  }

  /** Whether it blends by the alpha of its texture and vertices, even at an `opacity` of 1. Default false. */
  get transparent(): boolean {
    return this[LOOK].values.transparent;
  }
  set transparent(value: boolean) {
    this[SET_VALUES]({ transparent: boolean("SimpleModel.transparent", "the value", value) });
  }

  /** It has holes where its alpha, `opacity` included, is below this. From 0 to 1. Default 0. */
  get alphaTest(): number {
    return this[LOOK].values.alphaTest;
  }
  set alphaTest(value: number) {
    this[SET_VALUES]({ alphaTest: amount("SimpleModel.alphaTest", "the value", value, 1) });
  }

  /**
   * Sets its material's `toonShading` to `mode`, and any mode above 0 adds an outline of `wireWidth` pixels. So 16 gives
   * the outline alone.
   */
  setToonShading(mode: number, wireWidth = 1.5, wireColor: ColorLike = 0x000000): this {
    this[SET_VALUES](readToon("SimpleModel.setToonShading", mode, wireWidth, wireColor));
    return this;
  }

  /** Puts a picture on it, upright, or takes it off with null. The source may be disposed afterwards. */
  setColorTexture(source: TextureSource | null): this {
    alive(this)[SET_MAP](checkSource("SimpleModel.setColorTexture", "source", source));
    return this;
  }

  /**
   * Another at the same place, with the same shape and look, but no parent and no children. It shares a `material`
   * that was assigned, and has a copy of any other.
   */
  clone(): SimpleModel {
    alive(this);
    const clone = new SimpleModel();
    clone[DRESS_LIKE](this);
    if (this.#geometry) clone.#setShape(this.#geometry.retain(), this.#width, this.#height, this.#depth);
    return this[COPY_TO](clone);
  }

  /** @internal */
  protected override get [TAKES_HOOKS](): boolean {
    return true;
  }

  /** @internal */
  protected override get [NAMES]() {
    return TINT_NAMES;
  }

  /** @internal */
  protected override [READ_TINT](): Tint {
    const { metalness, roughness } = this;
    return { ...super[READ_TINT](), metalness, roughness, emissive: readSurfaceRgb(this, EMISSIVE) };
  }

  /** @internal */
  protected override get [TINT_WRITER](): TintWriter {
    return writeTint;
  }

  /** @internal */
  protected override get [SHOW](): Show {
    return showMesh(this.#geometry, [this.#width, this.#height, this.#depth]);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#geometry?.release();
    super[RELEASE]();
  }

  #setShape(geometry: NativeRef, width: number, height: number, depth: number): this {
    this.#geometry?.release();
    this.#geometry = geometry;
    this.#width = width;
    this.#height = height;
    this.#depth = depth;
    this[APPLY]();
    return this;
  }
}
