import type { Handle } from "./world.js";

/** What a bake finds out; docs/probes.md describes each part. */
export interface ProbeData {
  layout: Float64Array;
  splits: Uint8Array;
  records: Uint32Array;
  nearness: Uint16Array;
}

/** The parts of one of Three.V8's files: see native/probes/foreign.h. */
export interface ForeignProbeData {
  layout: Float64Array;
  rows: Float32Array;
  tree: Uint32Array;
  visibility: Uint32Array;
  mapSide: number;
  mapsAcross: number;
}

/** Stepper::Step in native/probes/stepping.h. */
export interface ProbeStep {
  first: number;
  count: number;
  surveys: boolean;
  rate: number;
  samples: number;
  bounces: number;
  near?: number;
  far?: number;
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
  /** Converts them, and returns their new number. */
  setForeignProbes(grid: Handle, data: ForeignProbeData): number;
  /** For the methods that take a `copy`, whose origin must be the low corner of their grid. */
  copyScene(scene: Handle, origin: Float64Array): Handle;
  /** Gives a grid dark probes, and returns their number. */
  arrangeProbes(grid: Handle, layout: Float64Array, copy: Handle): number;
  /** It is good until the grid gets other probes. */
  createStepper(grid: Handle, areSurveyed: boolean): Handle;
  stepProbes(stepper: Handle, copy: Handle, step: ProbeStep): void;
  /** For each point of the lattice, 1 if a surface takes light from it. */
  referencedProbes(layout: Float64Array, copy: Handle, normalBias: number): Uint8Array;
  /** Gives a grid a probe at each point of the source's lattice. */
  flattenProbes(grid: Handle, source: Handle): void;
  /** Three whole numbers for each probe. */
  readProbePoints(grid: Handle): Uint16Array;
}
