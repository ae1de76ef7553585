import { DEFAULT_SKY_AND_GROUND } from "../backgrounds/hemisphere-background.js";
import { amount } from "../core/checks.js";
import { world } from "../core/engine.js";
import type { LiveColor } from "../core/live.js";
import { ADOPT } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { type ColorLike, fillColor, readRgb } from "../core/vectors.js";
import { IndirectLight } from "../scene/indirect-light.js";

const INTENSITY = 0;
const SKY = 1;
const GROUND = 4;

/** Light that blends from the ground's colour on what faces down to the sky's on what faces up. */
export class HemisphereLight extends IndirectLight {
  readonly #settings = new Settings(this, [1, ...DEFAULT_SKY_AND_GROUND]);

  constructor() {
    super();
    this[ADOPT](world.createHemisphereLight(this.#settings.values));
  }

  /** Radiance, in linear RGB. Default (0.318, 0.318, 0.318). */
  get skyColor(): LiveColor {
    return this.#settings.color(SKY, "HemisphereLight.skyColor");
  }
  set skyColor(color: ColorLike) {
    this.setSkyColor(color);
  }
  /** Fills `out` with `skyColor`, and returns it. */
  getSkyColor<T extends ColorLike>(out: T): T {
    return fillColor("HemisphereLight.getSkyColor", out, this.skyColor);
  }
  /** Sets `skyColor` from three linear numbers, or from one colour of any kind. */
  setSkyColor(r: number | ColorLike, g?: number, b?: number): this {
    this.#settings.setVector(SKY, readRgb("HemisphereLight.setSkyColor", r, g, b));
    return this;
  }

  /** Radiance, in linear RGB. Default (0.01, 0.025, 0.025). */
  get groundColor(): LiveColor {
    return this.#settings.color(GROUND, "HemisphereLight.groundColor");
  }
  set groundColor(color: ColorLike) {
    this.setGroundColor(color);
  }
  /** Fills `out` with `groundColor`, and returns it. */
  getGroundColor<T extends ColorLike>(out: T): T {
    return fillColor("HemisphereLight.getGroundColor", out, this.groundColor);
  }
  /** Sets `groundColor` from three linear numbers, or from one colour of any kind. */
  setGroundColor(r: number | ColorLike, g?: number, b?: number): this {
    this.#settings.setVector(GROUND, readRgb("HemisphereLight.setGroundColor", r, g, b));
    return this;
  }

  /** Multiplies both colours. Default 1. */
  get intensity(): number {
    return this.#settings.get(INTENSITY);
  }
  set intensity(intensity: number) {
    this.#settings.set(INTENSITY, amount("HemisphereLight.intensity", "the value", intensity));
  }
}
