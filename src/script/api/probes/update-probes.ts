import * as check from "../core/checks.js";
import { readVector, type Vector3Like } from "../core/vectors.js";
import { Scene } from "../scene/scene.js";
import { DEFAULT_SAMPLES } from "./bake.js";
import { DIVISIONS } from "./layout.js";
import { LAYOUT } from "./layout-settings.js";
import { ProbeGrid } from "./probe-grid.js";
import { NOTE_USE, ProbeVolume, STEP } from "./probe-volume.js";
import { checkDirections, countInStep } from "./steps.js";

function checkGrid(where: string, scene: Scene, grid: ProbeVolume): void {
  check.instance(where, "scene", scene, Scene);
  check.instance(where, "grid", grid, ProbeVolume, "a ProbeGrid or an LODProbeGrid");
}

/** Fractions are cut off, since Three.V8's scripts work a cell out by plain division. */
function numberOfCell(where: string, grid: ProbeGrid, cell: Vector3Like): number {
  const place = readVector(where, "index", cell).toArray();
  return place.reduceRight((sum, value, i) => {
    const count = grid[LAYOUT].get(DIVISIONS + i);
    return sum * count + check.integer(where, `index.${"xyz"[i]}`, Math.trunc(value), 0, count - 1);
  }, 0);
}

export function updateProbe(
  where: string,
  scene: Scene,
  grid: ProbeVolume,
  index: number | Vector3Like,
  near: number,
  far: number,
  k: number,
): void {
  checkGrid(where, scene, grid);
  const first =
    grid instanceof ProbeGrid && typeof index === "object"
      ? numberOfCell(where, grid, index)
      : check.integer(where, "index", index, 0, Number.MAX_SAFE_INTEGER);
  if (check.amount(where, "near", near) >= check.positive(where, "far", far)) {
    throw check.outOfRange(where, "far", "beyond near", far);
  }
  const step = {
    first,
    samples: DEFAULT_SAMPLES,
    surveys: false,
    rate: check.amount(where, "k", k, 1),
    near: Math.max(near, 0),
    far,
  };
  grid[STEP](where, scene, step, (total) => (check.integer(where, "index", first, 0, total - 1), 1), true);
  grid[NOTE_USE](scene);
}

export function updateProbes(
  where: string,
  scene: Scene,
  grid: ProbeVolume,
  start: number,
  directions: number,
  rateVis: number,
  rateIrr: number,
): number {
  checkGrid(where, scene, grid);
  const first = check.integer(where, "start", start, 0, Number.MAX_SAFE_INTEGER);
  const samples = checkDirections(where, directions);
  const surveys = check.amount(where, "rateVis", rateVis, 1) > 0;
  const step = { first, samples, surveys, rate: check.amount(where, "rateIrr", rateIrr, 1) };
  const count = grid[STEP](where, scene, step, (total) => countInStep(total, first, samples));
  grid[NOTE_USE](scene);
  return count;
}
