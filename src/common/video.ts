import type { MessagePort } from "node:worker_threads";

// What a script and a thread that decodes its videos say to each other. Times are in seconds.

export interface VideoThreadData {
  port: MessagePort;
  /** Shared memory that counts the replies. */
  replies: Int32Array;
}

/** Each is answered in its turn, except for `close`. */
export type VideoRequest = { video: number } & (
  | { kind: "open"; name: string; file: string | Uint8Array; wantsSound: boolean }
  | { kind: "frame"; index: number }
  | { kind: "close" }
);

export interface OpenedVideo {
  width: number;
  height: number;
  duration: number;
  /** When each frame comes, in rising order. */
  times: Float64Array;
  /** An Ogg file, and when it starts. */
  sound?: { file: Uint8Array; lead: number };
}

export interface VideoReply {
  video: number;
  /** In answer to `open`, which also brings the first frame. */
  opened?: OpenedVideo;
  /** sRGB RGBA bytes, top row first. */
  pixels?: Uint8Array;
  /** Why it cannot be opened, or what is wrong with it though it plays. */
  fault?: string;
}
