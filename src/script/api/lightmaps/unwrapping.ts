import { join } from "node:path";
import type * as Threads from "node:worker_threads";
import type { UnwrapOrder, Unwrapping } from "../../../common/addon/lightmaps.js";
import { onClose } from "../core/engine.js";

/** Unwraps a surface off the main thread. Returns what stops that. Unloading stops it silently. */
export function startUnwrapping(
  order: UnwrapOrder,
  onDone: (unwrapping: Unwrapping) => void,
  onError: (cause: string) => void,
): () => void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { Worker } = require("node:worker_threads") as typeof Threads;
  const worker = new Worker(join(__dirname, "unwrap-worker.cjs"), { execArgv: [], workerData: order });
  const forget = onClose(stop);
  let isRunning = true;

  function stop() {
    isRunning = false;
    forget();
    void worker.terminate();
  }

  function end(reply: Unwrapping | string) {
    if (!isRunning) return;
    stop();
    if (typeof reply === "string") onError(reply);
    else onDone(reply);
  }

  worker.on("message", end).on("error", ({ message }: Error) => end(message));
  return stop;
}

/** Moves each part's places into a tile of its own. */
export function tiled(layout: Float32Array, firstTriangles: Uint32Array): Float32Array {
  const GUTTER = 0.05;
  const starts = [...new Set(firstTriangles)].map((triangle) => 6 * triangle);
  const across = Math.ceil(Math.sqrt(starts.length - 1));
  const moved = layout.slice();
  for (let part = 0; part < starts.length - 1; part++) {
    const tile = [part % across, Math.floor(part / across)];
    for (let i = starts[part]; i < starts[part + 1]; i++) {
      moved[i] = (tile[i % 2] + GUTTER + (1 - 2 * GUTTER) * layout[i]) / across;
    }
  }
  return moved;
}
