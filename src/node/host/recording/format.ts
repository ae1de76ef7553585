import type { InputEvent } from "../../../common/addon/events.js";

export const FORMAT = "gameplayer-input";
/** Goes up with any new kind of event or field, so that an older player says why it cannot play the file. */
export const VERSION = 2;

/** The first line of a recording, apart from its format and version. */
export interface Header {
  width: number;
  height: number;
  pixelRatio: number;
  /** What `gamePlayer.fullscreen` was at the start. Missing in version 1. */
  fullscreen?: boolean;
  /** Missing if the game ran on real time. */
  fixedStep?: number;
  /** Of `Math.random`. */
  seed: number;
}

export type RecordedEvent =
  | InputEvent
  | { type: "resize"; width: number; height: number }
  /** The size that one call of `setSize`, or one change of `fullscreen`, left the window with. */
  | { type: "sizeSet"; width: number; height: number }
  /** What one reading of the clipboard gave. */
  | { type: "clipboard"; text: string }
  /** What the storage held under a key when the script first read it. */
  | { type: "storage"; key: string; value: unknown }
  /** Its frame is the first that was not played. */
  | { type: "end" };

export interface Recording {
  header: Header;
  /** In order. Each comes before the frame of its number, counted from 0. */
  entries: { frame: number; event: RecordedEvent }[];
  /** How many frames it lasts. */
  frames: number;
}
