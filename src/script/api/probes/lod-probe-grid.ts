import type { Vector3 } from "three/src/math/Vector3.js";
import { instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, EngineObject, HANDLE } from "../core/engine-object.js";
import { fillVector, type Vector3Like } from "../core/vectors.js";
import { Scene } from "../scene/scene.js";
import { checkLayout, checkLevels, countDivisions, DIVISIONS, LEVELS } from "./layout.js";
import { LAYOUT } from "./layout-settings.js";
import { ProbeGrid } from "./probe-grid.js";
import { ARRANGE, HELD, HOLD, ProbeVolume } from "./probe-volume.js";

/** Bounced light, from probes that stand closer together near geometry. It gives none until it is baked or loaded. */
export class LODProbeGrid extends ProbeVolume {
  constructor() {
    super();
    this.subDivisionLevel = 2;
  }

  /** How many cells lie along each axis before any is split. Whole numbers up to 1024. Default (10, 5, 10). */
  get baseDivisions(): Vector3 {
    return this[LAYOUT].vector(DIVISIONS, "baseDivisions");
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
    this[LAYOUT].setXyz(DIVISIONS, "setBaseDivisions", x, y, z);
    return this;
  }

  /** How often a cell near geometry is halved, from 0 to 5. Default 2. */
  get subDivisionLevel(): number {
    return this[LAYOUT].get(LEVELS);
  }
  set subDivisionLevel(level: number) {
    this[LAYOUT].set(LEVELS, checkLevels("LODProbeGrid.subDivisionLevel", "the value", level));
  }

  /** Splits its cells near the scene's geometry, and gives it dark probes for `updateProbes` to light. `renderer` is a `GLRenderer`. */
  initialize(renderer: object, scene: Scene): void {
    const where = "LODProbeGrid.initialize";
    instance(where, "renderer", renderer, EngineObject, "a GLRenderer");
    this[ARRANGE](where, instance(where, "scene", scene, Scene));
  }

  /** A `ProbeGrid` with the same light, and a probe in each cell of the finest level. It finds their visibility in `scene`. */
  toProbeGrid(scene: Scene): ProbeGrid {
    const where = "LODProbeGrid.toProbeGrid";
    instance(where, "scene", scene, Scene);
    const layout = alive(this)[HELD]?.layout.slice();
    if (!layout) throw new Error(`${where}: the grid has not been baked`);
    for (let axis = 0; axis < 3; axis++) layout[DIVISIONS + axis] <<= layout[LEVELS];
    layout[LEVELS] = 0;
    checkLayout(where, layout);
    const { normalBias, perPrimitive } = this;
    const grid = Object.assign(new ProbeGrid(), { normalBias, perPrimitive });
    grid[LAYOUT].set(0, ...layout);
    world.flattenProbes(grid[HANDLE], this[HANDLE]);
    grid[HOLD](layout, countDivisions(layout), false);
    grid.constructVisibility(scene);
    return grid;
  }
}
