import type { Vector3 } from "three/src/math/Vector3.js";
import { fillVector, type Vector3Like } from "../core/vectors.js";
import { checkYPower, DIVISIONS, Y_POWER } from "./layout.js";
import { LAYOUT, ProbeVolume, SET_VECTOR, VECTOR } from "./probe-volume.js";

/** Bounced light, from a probe in the middle of each cell of a box. It gives none until it is baked or loaded. */
export class ProbeGrid extends ProbeVolume {
  /** How many probes stand along each axis. Whole numbers up to 1024. Default (10, 5, 10). */
  get divisions(): Vector3 {
    return this[VECTOR](DIVISIONS, "divisions");
  }
  set divisions(counts: Vector3Like) {
    this.setDivisions(counts);
  }
  /** Fills `out` with `divisions`, and returns it. */
  getDivisions<T extends Vector3Like>(out: T): T {
    return fillVector("ProbeGrid.getDivisions", out, this.divisions);
  }
  /** Sets `divisions` from three numbers or a vector. */
  setDivisions(x: number | Vector3Like, y?: number, z?: number): this {
    return this[SET_VECTOR](DIVISIONS, "setDivisions", x, y, z);
  }

  /** A layer's share of the height is raised to this power, so above 1 layers crowd low. From 0.1 to 10; default 1. */
  get ypower(): number {
    return this[LAYOUT].get(Y_POWER);
  }
  set ypower(power: number) {
    this[LAYOUT].set(Y_POWER, checkYPower("ProbeGrid.ypower", "the value", power));
  }
}
