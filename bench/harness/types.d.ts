/** sRGB RGBA, top row first. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** A copy of `gamePlayer.stats`. */
export interface Stats {
  drawCalls: number;
  triangles: number;
  uploadedBytes: number;
  engineMs: number;
}

/** What a side tells once it has drawn its last frame. */
export interface Evidence {
  picture?: Picture;
  stats?: Stats;
  /** The name of the GL driver that drew. */
  driver?: string;
}

/** One run's measurement, in the workload's unit. Less is better. */
export interface Sample extends Evidence {
  value: number;
  /** Bytes of the JavaScript heap, told beside a value that leaves them out. */
  heap?: number;
  /** Told beside the value. That of the last run stands in the table. */
  remark?: string;
}

/** In bytes. */
export interface Memory {
  /** Resident, and outside the JavaScript heap. */
  native: number;
  heap: number;
}

/** A scene, loaded in a fresh process of GamePlayer or Chromium. */
export interface LoadedScene {
  /** `performance.now()` just before the process was started. */
  startedAt: number;
  /** The process from which all its others descend. */
  pid(): Promise<number>;
  /** Draws frames and waits for the GPU. Returns the milliseconds that this took. */
  draw(frames: number): Promise<number>;
  /** Sees the first frame drawn, and returns the milliseconds from the start of loading to its end. */
  timeLoad(): Promise<number>;
  /** Since before the game was loaded. Only GamePlayer tells it. */
  memoryGained?(): Promise<Memory>;
  /** What a game that times itself has put in the global `reported`. */
  reported?(): Promise<number>;
  /** Of the last frame. Only GamePlayer has them. */
  stats?(): Promise<Stats & { guiPaintMs: number }>;
}

/** Measures a scene, and leaves it at its last frame. */
export type Meter = (scene: LoadedScene) => Promise<number>;

export interface Contender {
  name: string;
  run(): Promise<Sample>;
}

export interface Workload {
  unit: string;
  /** The least ratio of the peer's value to ours that we aim for. */
  target?: number;
  /** The greatest ratio of our value to the baseline's that we aim for. */
  mostGrowth?: number;
  /** What our value should stay under, in the unit. */
  under?: number;
  /** What the engine's own CPU time a frame should stay under, in milliseconds. */
  engineUnder?: number;
  /** Whether a peer that has lost clearly to another sits out the later runs. */
  dropsSlowPeers?: boolean;
  /** The name of the picture that the last frame must match. */
  picture?: string;
  /** The public files that it reads. Without them it is skipped. */
  assets?: string[];
  /** Prepares our side, untimed. */
  ours(): Promise<Contender>;
  /** Prepares the peers, untimed. The one with the least median counts. */
  peers?(): Promise<Contender[]>;
  /** Prepares a smaller scene of our own, which stands in place of peers. */
  baseline?(): Promise<Contender>;
}

/** A contender's runs, in order. */
export interface Series {
  name: string;
  samples: Sample[];
}
