import { world } from "../core/engine.js";
import type { LiveColor } from "../core/live.js";
import { ADOPT } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { type ColorLike, fillColor, readRgb } from "../core/vectors.js";
import { Background } from "../scene/background.js";

export const DEFAULT_SKY_AND_GROUND = [0.318, 0.318, 0.318, 0.01, 0.025, 0.025];

const SKY = 0;
const GROUND = 3;

/** A background that blends from the ground's colour straight down to the sky's straight up. */
export class HemisphereBackground extends Background {
  readonly #settings = new Settings(this, DEFAULT_SKY_AND_GROUND);

  constructor() {
    super();
    this[ADOPT](world.createHemisphereBackground(this.#settings.values));
  }

  /** Linear RGB. Default (0.318, 0.318, 0.318). */
  get skyColor(): LiveColor {
    return this.#settings.color(SKY, "HemisphereBackground.skyColor");
  }
  set skyColor(color: ColorLike) {
    this.setSkyColor(color);
  }
  /** Fills `out` with `skyColor`, and returns it. */
  getSkyColor<T extends ColorLike>(out: T): T {
    return fillColor("HemisphereBackground.getSkyColor", out, this.skyColor);
  }
  /** Sets `skyColor` from three linear numbers, or from one colour of any kind. */
  setSkyColor(r: number | ColorLike, g?: number, b?: number): this {
    this.#settings.setVector(SKY, readRgb("HemisphereBackground.setSkyColor", r, g, b));
    return this;
  }

  /** Linear RGB. Default (0.01, 0.025, 0.025). */
  get groundColor(): LiveColor {
    return this.#settings.color(GROUND, "HemisphereBackground.groundColor");
  }
  set groundColor(color: ColorLike) {
    this.setGroundColor(color);
  }
  /** Fills `out` with `groundColor`, and returns it. */
  getGroundColor<T extends ColorLike>(out: T): T {
    return fillColor("HemisphereBackground.getGroundColor", out, this.groundColor);
  }
  /** Sets `groundColor` from three linear numbers, or from one colour of any kind. */
  setGroundColor(r: number | ColorLike, g?: number, b?: number): this {
    this.#settings.setVector(GROUND, readRgb("HemisphereBackground.setGroundColor", r, g, b));
    return this;
  }
}
