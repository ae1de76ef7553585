import { join } from "node:path";
import type * as Threads from "node:worker_threads";
import type { Reply, Request } from "../../../common/download/messages.js";
import { type DownloadLimits, tooSlow } from "../../../common/download/limits.js";
import { onClose } from "../core/engine.js";

/** Time for the thread to start, and to report a time-out itself. */
const GRACE_MS = 5000;

let worker: Threads.Worker | undefined;

function startWorker({ Worker }: typeof Threads): Threads.Worker {
  const started = new Worker(join(__dirname, "http-worker.cjs"), { execArgv: [] });
  started.on("error", () => (worker = undefined)).unref();
  onClose(() => void started.terminate());
  return started;
}

/** Downloads in a thread that lasts as long as the script, and waits for it. */
export function downloadBlocking(url: string, limits: DownloadLimits): Reply {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const threads = require("node:worker_threads") as typeof Threads;
  const { port1: replies, port2: port } = new threads.MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  (worker ??= startWorker(threads)).postMessage({ url, limits, port, done } satisfies Request, [port]);
  Atomics.wait(done, 0, 0, limits.timeout * 1000 + GRACE_MS);
  const reply = threads.receiveMessageOnPort(replies)?.message as Reply | undefined;
  replies.close();
  return reply ?? { error: tooSlow(limits.timeout) };
}
