import type { Vector3 } from "three/src/math/Vector3.js";
import { boolean } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, IS_DISPOSED } from "../core/engine-object.js";
import { fillVector, type Vector3Like } from "../core/vectors.js";
import type { Scene } from "../scene/scene.js";
import { checkLayout, checkYPower, countDivisions, DIVISIONS, originOf, Y_POWER } from "./layout.js";
import { LAYOUT } from "./layout-settings.js";
import { HELD, NOTE_USE, ProbeVolume } from "./probe-volume.js";
import { copyForStep } from "./steps.js";

/** Bounced light, from a probe in the middle of each cell of a box. It gives none until it is baked or loaded. */
export class ProbeGrid extends ProbeVolume {
  #records = false;
  readonly #recorded = new Set<Scene>();

  /** How many probes stand along each axis. Whole numbers up to 1024. Default (10, 5, 10). */
  get divisions(): Vector3 {
    return this[LAYOUT].vector(DIVISIONS, "divisions");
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
    this[LAYOUT].setXyz(DIVISIONS, "setDivisions", x, y, z);
    return this;
  }

  /** A layer's share of the height is raised to this power, so above 1 layers crowd low. From 0.1 to 10; default 1. */
  get ypower(): number {
    return this[LAYOUT].get(Y_POWER);
  }
  set ypower(power: number) {
    this[LAYOUT].set(Y_POWER, checkYPower("ProbeGrid.ypower", "the value", power));
  }

  /** While true, each scene that is drawn by its light, or that its probes are updated in, counts for `getReferences`. */
  get recordReferences(): boolean {
    return alive(this).#records;
  }
  set recordReferences(on: boolean) {
    alive(this).#records = boolean("ProbeGrid.recordReferences", "the value", on);
  }

  /** For each probe, with x running fastest, whether it lights a surface of a scene recorded since the last call. */
  getReferences(): boolean[] {
    const where = "ProbeGrid.getReferences";
    const layout = alive(this)[HELD]?.layout ?? this[LAYOUT].values.slice();
    checkLayout(where, layout);
    const scenes = [...this.#recorded].filter((scene) => !scene[IS_DISPOSED]);
    this.#recorded.clear();
    const marks = scenes.map((scene) =>
      world.referencedProbes(layout, copyForStep(where, scene, originOf(layout)), this.normalBias),
    );
    return Array.from({ length: countDivisions(layout) }, (_, probe) => marks.some((one) => one[probe] === 1));
  }

  /** @internal */
  override [NOTE_USE](scene: Scene): void {
    if (this.#records) this.#recorded.add(scene);
  }
}
