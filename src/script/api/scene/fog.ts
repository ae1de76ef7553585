import { amount, clamped, integer } from "../core/checks.js";
import { world } from "../core/engine.js";
import type { LiveColor } from "../core/live.js";
import { ADOPT, Resource } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { type ColorLike, fillColor, readRgb } from "../core/vectors.js";

const COLOR = 0;
const DENSITY = 3;
const MAX_STEPS = 4;
const MIN_STEP = 5;

/** An even haze, for `scene.fog`. The scene's lights light it, and their shadows cut shafts through it. */
export class Fog extends Resource {
  readonly #settings = new Settings(this, [1, 1, 1, 0.1, 50, 0.15]);

  constructor() {
    super();
    this[ADOPT](world.createFog(this.#settings.values));
  }

  /** The share of light that it scatters, in linear RGB. Default white. */
  get color(): LiveColor {
    return this.#settings.color(COLOR, "Fog.color");
  }
  set color(color: ColorLike) {
    this.setColor(color);
  }
  /** Fills `out` with `color`, and returns it. */
  getColor<T extends ColorLike>(out: T): T {
    return fillColor("Fog.getColor", out, this.color);
  }
  /** Sets `color` from three linear numbers, or from one colour of any kind. */
  setColor(r: number | ColorLike, g?: number, b?: number): this {
    this.#settings.setVector(COLOR, readRgb("Fog.setColor", r, g, b));
    return this;
  }

  /** The opacity of one unit of depth, from 0 to 1. Default 0.1. */
  get density(): number {
    return this.#settings.get(DENSITY);
  }
  set density(value: number) {
    this.#settings.set(DENSITY, amount("Fog.density", "the value", value, 1));
  }

  /** The most points of a pixel's ray at which shadows are looked up. Default 50. */
  get maxNumSteps(): number {
    return this.#settings.get(MAX_STEPS);
  }
  set maxNumSteps(value: number) {
    this.#settings.set(MAX_STEPS, integer("Fog.maxNumSteps", "the value", value, 1, 1000));
  }

  /** The least distance between those points, on average. Default 0.15. */
  get minStep(): number {
    return this.#settings.get(MIN_STEP);
  }
  set minStep(value: number) {
    this.#settings.set(MIN_STEP, clamped("Fog.minStep", "the value", value, 1e-6));
  }
}
