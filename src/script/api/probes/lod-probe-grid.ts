import type { Vector3 } from "three/src/math/Vector3.js";
import { fillVector, type Vector3Like } from "../core/vectors.js";
import { checkLevels, DIVISIONS, LEVELS } from "./layout.js";
import { LAYOUT, ProbeVolume, SET_VECTOR, VECTOR } from "./probe-volume.js";

/** Bounced light, from probes that stand closer together near geometry. It gives none until it is baked or loaded. */
export class LODProbeGrid extends ProbeVolume {
  constructor() {
    super();
    this.subDivisionLevel = 2;
  }

  /** How many cells lie along each axis before any is split. Whole numbers up to 1024. Default (10, 5, 10). */
  get baseDivisions(): Vector3 {
    return this[VECTOR](DIVISIONS, "baseDivisions");
  }
  set baseDivisions(counts: Vector3Like) {
    this.setBaseDivisions(counts);
  }
  /** Fills `out` with `baseDivisions`, and returns it. */
  getBaseDivisions<T extends Vector3Like>(out: T): T {
    return fillVector("LODProbeGrid.getBaseDivisions", out, this.baseDivisions);
  }
  /** Sets `baseDivisions` from three numbers or a vector. */
  setBaseDivisions(x: number | Vector3Like, y?: number, z?: number): this {
    return this[SET_VECTOR](DIVISIONS, "setBaseDivisions", x, y, z);
  }

  /** How often a cell near geometry is halved, from 0 to 5. Default 2. */
  get subDivisionLevel(): number {
    return this[LAYOUT].get(LEVELS);
  }
  set subDivisionLevel(level: number) {
    this[LAYOUT].set(LEVELS, checkLevels("LODProbeGrid.subDivisionLevel", "the value", level));
  }
}
