import type { Handle } from "./world.js";

/** What a bake finds out; docs/probes.md describes each part. */
export interface ProbeData {
  layout: Float64Array;
  splits: Uint8Array;
  records: Uint32Array;
  nearness: Uint16Array;
}

export interface ProbeMethods {
  /** The engine goes on reading `settings`: the normal bias, and whether to light per primitive. */
  createProbeGrid(settings: Float64Array): Handle;
  setProbes(grid: Handle, data: ProbeData): void;
  /** Only for a grid that has probes. */
  readProbes(grid: Handle): Omit<ProbeData, "layout">;
  /** Copies the scene and starts work on other threads. Releasing the handle stops them. */
  startBake(scene: Handle, layout: Float64Array, samples: number, bounces: number): Handle;
  /** From 0 to 1, and 1 only once it is done. Throws if it has failed. */
  bakeProgress(bake: Handle): number;
  /** Gives the probes of a bake that is done to a grid, and returns their number. */
  finishBake(bake: Handle, grid: Handle): number;
}
