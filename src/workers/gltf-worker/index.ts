// The thread in which gltfLoader.loadModelAsync reads files.

import { parentPort } from "node:worker_threads";
import { readGltfFile } from "../../common/gltf/index.js";
import type { Reply, Request, Source } from "../../common/gltf/messages.js";
import { readGltfUrl } from "./remote.js";

/** Smaller buffers may be Node's shared pool, and cost little to copy. */
const SMALLEST_TRANSFER = 2 ** 17;

function largeBuffers(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof ArrayBuffer && value.buffer.byteLength >= SMALLEST_TRANSFER) found.add(value.buffer);
  } else if (typeof value === "object" && value !== null) {
    for (const member of Object.values(value)) largeBuffers(member, found);
  }
  return found;
}

function send(reply: Reply): void {
  try {
    parentPort?.postMessage(reply, [...largeBuffers(reply)]);
  } catch {
    // Memory that a decoder owns cannot be handed over.
    parentPort?.postMessage(reply);
  }
}

async function read(id: number, source: Source): Promise<void> {
  try {
    const onProgress = (progress: number) => send({ id, progress });
    send({ id, result: "url" in source ? await readGltfUrl(source.url, onProgress) : readGltfFile(source.path) });
  } catch (error) {
    send({ id, error: (error as Error).message });
  }
}

// In a worker, `exit` ends the thread alone, with its downloads.
parentPort?.on("message", (request: Request) =>
  request === "end" ? process.exit() : void read(request.id, request.source),
);
