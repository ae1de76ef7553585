import type { Vector2 } from "three/src/math/Vector2.js";
import { finite, integer } from "../core/checks.js";
import { alive } from "../core/engine-object.js";
import { Pair, type Vector2Like } from "../gui/pair.js";
import { MAX_IMAGE_SIDE } from "../images/image.js";
import type { TextureSource } from "../images/texture-source.js";
import { CHECKS, checkSource } from "../materials/properties.js";
import { ANGLE, Billboard, FRAME, showBillboard, writeCenter } from "./billboard.js";
import type { Show } from "./node-dresser.js";
import {
  APPLY,
  LOOK,
  NAMES,
  readSurface,
  SET_MAP,
  SET_VALUES,
  SHOW,
  tintNames,
  writeSurface,
} from "./tinted-object.js";

/** As a material's. */
export type SpriteBlending = "alpha" | "additive" | "multiply" | "subtractive";

const TINT_NAMES = tintNames("Sprite");

/** A picture that faces the camera, `scale.x` wide and `scale.y` high. */
export class Sprite extends Billboard {
  #columns = 1;
  #rows = 1;
  #center: Pair | undefined;

  /** With no texture it is a square of its `color`. */
  constructor(texture: TextureSource | null = null) {
    checkSource("new Sprite", "texture", texture);
    super();
    if (texture) this[SET_MAP](texture);
    else this[APPLY]();
  }

  /** Gives it a picture, or takes it off with null. The source may be disposed afterwards. */
  setTexture(source: TextureSource | null): this {
    alive(this)[SET_MAP](checkSource("Sprite.setTexture", "source", source));
    return this;
  }

  /** Cuts the texture into a grid of frames, and shows the first. */
  setSheet(columns: number, rows: number): this {
    integer("Sprite.setSheet", "columns", columns, 1, MAX_IMAGE_SIDE);
    integer("Sprite.setSheet", "rows", rows, 1, MAX_IMAGE_SIDE);
    writeSurface(this, FRAME, 0);
    this.#columns = columns;
    this.#rows = rows;
    this[APPLY]();
    return this;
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
    return this[LOOK].values.blending;
  }
  set blending(value: SpriteBlending) {
    this[SET_VALUES]({ blending: CHECKS.blending("Sprite.blending", "the value", value) });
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
  protected override get [SHOW](): Show {
    return showBillboard([this.#columns, this.#rows], [1, 1]);
  }

  #centerPair(): Pair {
    if (this.#center) return this.#center;
    const pair: Pair = new Pair(this, "center", 0.5, 0.5, () => writeCenter(this, pair.x, pair.y));
    return (this.#center = pair);
  }
}
