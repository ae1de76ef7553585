import { alive, type EngineObject } from "./engine-object.js";
import { liveColor, type LiveColor } from "./live.js";
import type { Vector3Like } from "./vectors.js";

/** The numbers of an engine object, in an array that the addon reads when it draws. */
export class Settings {
  readonly values: Float64Array;
  readonly #colors = new Map<number, LiveColor>();

  constructor(
    private readonly owner: EngineObject,
    defaults: number[],
  ) {
    this.values = new Float64Array(defaults);
  }

  get(index: number): number {
    alive(this.owner);
    return this.values[index];
  }

  set(index: number, ...values: number[]): void {
    alive(this.owner);
    this.values.set(values, index);
  }

  setVector(index: number, { x, y, z }: Vector3Like): void {
    this.set(index, x, y, z);
  }

  /** The three numbers from `index` on, as a colour that errors call `name`. */
  color(index: number, name: string): LiveColor {
    alive(this.owner);
    let color = this.#colors.get(index);
    if (!color) {
      color = liveColor({ name, get: (i) => this.get(index + i), set: (i, value) => this.set(index + i, value) });
      this.#colors.set(index, color);
    }
    return color;
  }
}
