import type { FrameStats } from "../../../common/addon/display.js";
import { host } from "../core/engine.js";
import { guiPaintMs } from "../gui/index.js";
import { StatsOverlay } from "./stats-overlay.js";

/** What a frame cost. The panel of `--stats` is left out. */
export interface GameStats extends FrameStats {
  /** Real milliseconds since the frame before, any wait for the screen included. 0 until a frame has ended. */
  frameMs: number;
  /** The time spent on painting and uploading the GUI. */
  guiPaintMs: number;
}

let overlay: StatsOverlay | undefined;
let frameMs = 0;
let countedUpTo: number | undefined;

export function readStats(): GameStats {
  const stats = { ...host.display.stats(), frameMs, guiPaintMs };
  overlay?.deductFrom(stats);
  return stats;
}

/** The first frame has none before it, so it counts from its own start. */
export function beginFrameStats(): void {
  countedUpTo ??= host.realTime();
}

/** Comes after all else that a frame draws. */
export function endFrameStats(): void {
  const finished = host.stats ? readStats() : undefined;
  const now = host.realTime();
  frameMs = now - (countedUpTo ?? now);
  countedUpTo = now;
  if (!finished) return;
  (overlay ??= new StatsOverlay()).draw(finished);
  countedUpTo = host.realTime();
}
