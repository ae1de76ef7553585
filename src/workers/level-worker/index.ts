// The thread that makes levels of detail.

import { workerData } from "node:worker_threads";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import type { LevelSource, LevelThreadData, MadeLevels } from "../../common/addon/levels.js";
import { levelsOf, pack } from "./levels.js";

const { port, replies } = workerData as LevelThreadData;

async function serve(source: LevelSource): Promise<void> {
  const made: MadeLevels = { id: source.id };
  try {
    await Promise.all([MeshoptSimplifier.ready, MeshoptEncoder.ready]);
    made.words = pack(levelsOf(source));
  } catch {
    // For want of memory. The mesh is then drawn in full.
  }
  port.postMessage(made);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
}

port.on("message", (source: LevelSource) => void serve(source));
