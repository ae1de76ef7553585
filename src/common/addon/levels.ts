import type { MessagePort } from "node:worker_threads";

/** Triangles that the addon wants levels of detail for. An attribute that they lack is empty. */
export interface LevelSource {
  id: number;
  positions: Float32Array;
  normals: Float32Array;
  tangents: Float32Array;
  uv0: Float32Array;
  uv1: Float32Array;
  colors: Float32Array;
  indices: Uint32Array;
  joints: Uint16Array;
  weights: Float32Array;
  /** How far each morph target moves each vertex. */
  morphs: Float32Array[];
}

export interface MadeLevels {
  id: number;
  /**
   * The number of levels; for each, from fine to coarse, its number of indices and the bits of two floats, its error
   * and its distance (native/resources/levels.h); and then the indices of each. Missing if the making failed.
   */
  words?: Uint32Array;
}

export interface LevelMethods {
  /**
   * The addon calls both while it draws, so neither may call it. `recipe` gives bytes that change whenever the levels
   * would. `exchange` takes new work, and gives what is done: with `waits`, all that it was given.
   */
  setSimplifier(recipe: () => Uint8Array, exchange: (sources: LevelSource[]) => MadeLevels[], waits: boolean): void;
}

/** What the simplifier's thread starts with. It adds 1 to `replies[0]` after each answer on `port`. */
export interface LevelThreadData {
  port: MessagePort;
  replies: Int32Array;
}
