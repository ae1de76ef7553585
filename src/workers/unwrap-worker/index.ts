// The thread that unwraps one model for a lightmap.

import { parentPort, workerData } from "node:worker_threads";
import type { UnwrapOrder } from "../../common/addon/lightmaps.js";
import { unwrap } from "./unwrap.js";

async function serve(): Promise<void> {
  const { Atlas, Initialize } = await import("watlas");
  await Initialize();
  parentPort?.postMessage(unwrap(new Atlas(), workerData as UnwrapOrder));
}

serve().catch((error: unknown) => parentPort?.postMessage(error instanceof Error ? error.message : String(error)));
