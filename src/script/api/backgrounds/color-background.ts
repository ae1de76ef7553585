import { world } from "../core/engine.js";
import type { LiveColor } from "../core/live.js";
import { ADOPT } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { type ColorLike, fillColor, readRgb } from "../core/vectors.js";
import { Background } from "../scene/background.js";

/** A background of one colour. */
export class ColorBackground extends Background {
  readonly #settings = new Settings(this, [1, 1, 1]);

  constructor() {
    super();
    this[ADOPT](world.createColorBackground(this.#settings.values));
  }

  /** Linear RGB. Default white. */
  get color(): LiveColor {
    return this.#settings.color(0, "ColorBackground.color");
  }
  set color(color: ColorLike) {
    this.setColor(color);
  }
  /** Fills `out` with `color`, and returns it. */
  getColor<T extends ColorLike>(out: T): T {
    return fillColor("ColorBackground.getColor", out, this.color);
  }
  /** Sets `color` from three linear numbers, or from one colour of any kind. */
  setColor(r: number | ColorLike, g?: number, b?: number): this {
    this.#settings.setVector(0, readRgb("ColorBackground.setColor", r, g, b));
    return this;
  }
}
