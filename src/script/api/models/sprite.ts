import type { Vector2 } from "three/src/math/Vector2.js";
import { finite, integer, oneOf } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import type { NativeRef } from "../core/native-ref.js";
import { Pair, type Vector2Like } from "../gui/pair.js";
import { MAX_IMAGE_SIDE } from "../images/image.js";
import { textureOf, type TextureSource } from "../images/texture-source.js";
import { ADDITIVE, ANGLE, Billboard, FRAME, writeCenter } from "./billboard.js";
import { NAMES, readSurface, tintNames, writeSurface } from "./tinted-object.js";

/** "alpha" covers what lies behind, and "additive" adds light to it. */
export type SpriteBlending = "alpha" | "additive";

const BLENDINGS: readonly SpriteBlending[] = ["alpha", "additive"];
const TINT_NAMES = tintNames("Sprite");

/** A picture that faces the camera, `scale.x` wide and `scale.y` high. */
export class Sprite extends Billboard {
  #texture: NativeRef | undefined;
  #columns = 1;
  #rows = 1;
  #center: Pair | undefined;

  /** With no texture it is a square of its `color`. */
  constructor(texture: TextureSource | null = null) {
    const first = texture === null ? undefined : textureOf("new Sprite", "texture", texture);
    super();
    this.#texture = first;
    this.#apply();
  }

  /** Gives it a picture, or takes it off with null. The source may be disposed afterwards. */
  setTexture(source: TextureSource | null): this {
    alive(this);
    const texture = source === null ? undefined : textureOf("Sprite.setTexture", "source", source);
    this.#texture?.release();
    this.#texture = texture;
    return this.#apply();
  }

  /** Cuts the texture into a grid of frames, and shows the first. */
  setSheet(columns: number, rows: number): this {
    integer("Sprite.setSheet", "columns", columns, 1, MAX_IMAGE_SIDE);
    integer("Sprite.setSheet", "rows", rows, 1, MAX_IMAGE_SIDE);
    writeSurface(this, FRAME, 0);
    this.#columns = columns;
    this.#rows = rows;
    return this.#apply();
  }

  /** Which frame of the sheet it shows, counted along the rows from the top left. Default 0. */
  get frame(): number {
    return readSurface(this, FRAME);
  }
  set frame(value: number) {
    writeSurface(this, FRAME, integer("Sprite.frame", "the value", value, 0, this.#columns * this.#rows - 1));
  }

  /** How far it is turned about its `center` on the screen, in radians anticlockwise. Default 0. */
  get angle(): number {
    return readSurface(this, ANGLE);
  }
  set angle(value: number) {
    writeSurface(this, ANGLE, finite("Sprite.angle", "the value", value));
  }

  /** Default "alpha". */
  get blending(): SpriteBlending {
    return BLENDINGS[readSurface(this, ADDITIVE)];
  }
  set blending(value: SpriteBlending) {
    writeSurface(this, ADDITIVE, BLENDINGS.indexOf(oneOf("Sprite.blending", "the value", value, BLENDINGS)));
  }

  /** The point that lies at its position, from (0, 0) at the bottom left to (1, 1). Default (0.5, 0.5). */
  get center(): Vector2 {
    return this.#centerPair().live;
  }
  set center(value: Vector2Like) {
    this.#centerPair().assign(value);
  }
  /** Fills `out` with `center`, and returns it. */
  getCenter<T extends Vector2Like>(out: T): T {
    return this.#centerPair().fill(out);
  }
  /** Sets `center` from two numbers or a vector. */
  setCenter(x: number | Vector2Like, y?: number): this {
    this.#centerPair().set(x, y);
    return this;
  }

  /** @internal */
  protected override get [NAMES]() {
    return TINT_NAMES;
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#texture?.release();
    super[RELEASE]();
  }

  #centerPair(): Pair {
    if (this.#center) return this.#center;
    const pair: Pair = new Pair(this, "center", 0.5, 0.5, () => writeCenter(this, pair.x, pair.y));
    return (this.#center = pair);
  }

  #apply(): this {
    world.setSprite(this[HANDLE], this.#texture?.handle, this.#columns, this.#rows, 1, 1);
    return this;
  }
}
