import { amount } from "../core/checks.js";
import { world } from "../core/engine.js";
import type { LiveColor } from "../core/live.js";
import { ADOPT } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { type ColorLike, fillColor, readRgb } from "../core/vectors.js";
import { IndirectLight } from "../scene/indirect-light.js";

const INTENSITY = 0;
const COLOR = 1;

/** The same light from every direction. Under 0.4 of it a matte white surface shows 0.4. */
export class AmbientLight extends IndirectLight {
  readonly #settings = new Settings(this, [1, 1, 1, 1]);

  constructor() {
    super();
    this[ADOPT](world.createAmbientLight(this.#settings.values));
  }

  /** Radiance, in linear RGB. Default white. */
  get color(): LiveColor {
    return this.#settings.color(COLOR, "AmbientLight.color");
  }
  set color(color: ColorLike) {
    this.setColor(color);
  }
  /** Fills `out` with `color`, and returns it. */
  getColor<T extends ColorLike>(out: T): T {
    return fillColor("AmbientLight.getColor", out, this.color);
  }
  /** Sets `color` from three linear numbers, or from one colour of any kind. */
  setColor(r: number | ColorLike, g?: number, b?: number): this {
    this.#settings.setVector(COLOR, readRgb("AmbientLight.setColor", r, g, b));
    return this;
  }

  /** Multiplies the colour. Default 1. */
  get intensity(): number {
    return this.#settings.get(INTENSITY);
  }
  set intensity(intensity: number) {
    this.#settings.set(INTENSITY, amount("AmbientLight.intensity", "the value", intensity));
  }
}
