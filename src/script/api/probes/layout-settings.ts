import type { Vector3 } from "three/src/math/Vector3.js";
import { finite } from "../core/checks.js";
import { alive, classOf, type EngineObject } from "../core/engine-object.js";
import { liveVector } from "../core/live.js";
import { Settings } from "../core/settings.js";
import { readXyz } from "../core/vectors.js";
import { checkDivisions, DIVISIONS } from "./layout.js";

export const LAYOUT = Symbol("layout");

const ruleOf = (index: number) => (index === DIVISIONS ? checkDivisions : finite);

/** Where the probes of a grid or a widget are to stand. */
export class LayoutSettings extends Settings {
  readonly #owner: EngineObject;
  readonly #vectors = new Map<number, Vector3>();

  constructor(owner: EngineObject) {
    super(owner, [-10, 0, -10, 10, 10, 10, 10, 5, 10, 0, 1]);
    this.#owner = owner;
  }

  /** The three numbers from `index` on, as the owner's `property`. */
  vector(index: number, property: string): Vector3 {
    const name = `${classOf(alive(this.#owner))}.${property}`;
    const set = (i: number, value: number) => this.set(index + i, ruleOf(index)(name, "xyz"[i], value));
    const vector = this.#vectors.get(index) ?? liveVector({ name, get: (i) => this.get(index + i), set });
    this.#vectors.set(index, vector);
    return vector;
  }

  /** Takes the arguments of the owner's `method`. */
  setXyz(index: number, method: string, x: unknown, y: unknown, z: unknown): void {
    const where = `${classOf(this.#owner)}.${method}`;
    const values = readXyz(where, x, y, z).toArray();
    this.set(index, ...values.map((value, i) => ruleOf(index)(where, "xyz"[i], value)));
  }
}
