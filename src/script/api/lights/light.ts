import { amount } from "../core/checks.js";
import type { LiveColor } from "../core/live.js";
import { Settings } from "../core/settings.js";
import { type ColorLike, fillColor, readRgb } from "../core/vectors.js";
import { LOOKS_BACKWARDS, Object3D } from "../scene/object3d.js";

export const SETTINGS = Symbol("settings");

const INTENSITY = 0;
const COLOR = 1;
/** Where the settings of each kind of light begin. */
export const OWN_SETTINGS = 4;
const LONGEST_SETTINGS = 24;

/** A light with a place in the scene. */
export abstract class Light extends Object3D {
  readonly #settings = new Settings(this, [1, 1, 1, 1, ...new Array<number>(LONGEST_SETTINGS - OWN_SETTINGS).fill(0)]);

  /** Linear RGB. Default white. */
  get color(): LiveColor {
    return this.#settings.color(COLOR, "Light.color");
  }
  set color(color: ColorLike) {
    this.setColor(color);
  }
  /** Fills `out` with `color`, and returns it. */
  getColor<T extends ColorLike>(out: T): T {
    return fillColor("Light.getColor", out, this.color);
  }
  /** Sets `color` from three linear numbers, or from one colour of any kind. */
  setColor(r: number | ColorLike, g?: number, b?: number): this {
    this.#settings.setVector(COLOR, readRgb("Light.setColor", r, g, b));
    return this;
  }

  /** As in three.js: a matte white surface that faces a directional light of π shows about 1. Default 1. */
  get intensity(): number {
    return this.#settings.get(INTENSITY);
  }
  set intensity(intensity: number) {
    this.#settings.set(INTENSITY, amount("Light.intensity", "the value", intensity));
  }

  /** @internal */
  get [SETTINGS](): Settings {
    return this.#settings;
  }

  /** @internal */
  override get [LOOKS_BACKWARDS](): boolean {
    return true;
  }
}
