import { join } from "node:path";
import type * as Threads from "node:worker_threads";
import type { ReadResult } from "../../../common/gltf/index.js";
import type { Reply, Request, Source } from "../../../common/gltf/messages.js";
import { isOpen, onClose } from "../core/engine.js";

/** One thread that reads all the models that are asked for, and ends when none is left or the script is unloaded. */
class ReaderThread {
  readonly #worker: Threads.Worker;
  readonly #listeners = new Map<number, (reply: Reply) => void>();
  readonly #stopWatching = onClose(() => this.#end());
  #nextId = 0;

  constructor() {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { Worker } = require("node:worker_threads") as typeof Threads;
    this.#worker = new Worker(join(__dirname, "gltf-worker.cjs"), { execArgv: [] })
      .on("message", (reply: Reply) => this.#deliver(reply))
      .on("error", ({ message }: Error) => {
        for (const [id] of this.#listeners) this.#deliver({ id, error: `Cannot load a model: ${message}` });
      });
  }

  read(source: Source, listener: (reply: Reply) => void): void {
    const id = this.#nextId++;
    this.#listeners.set(id, listener);
    this.#worker.postMessage({ id, source } satisfies Request);
  }

  #deliver(reply: Reply): void {
    const listener = this.#listeners.get(reply.id);
    if (!("progress" in reply) && this.#listeners.delete(reply.id) && this.#listeners.size === 0) this.#end();
    if (isOpen) listener?.(reply);
  }

  /** The thread ends itself: one that is terminated inside a native decoder can take the process with it. */
  #end(): void {
    thread = undefined;
    this.#stopWatching();
    this.#worker.postMessage("end" satisfies Request);
    this.#worker.unref();
  }
}

let thread: ReaderThread | undefined;

/** Reads a model off the main thread. It stays pending if the script is unloaded first. `onProgress` gets 0 to 1. */
export function readInWorker(source: Source, onProgress: (share: number) => void): Promise<ReadResult> {
  return new Promise((resolve, reject) => {
    (thread ??= new ReaderThread()).read(source, (reply) => {
      if ("result" in reply) resolve(reply.result);
      else if ("error" in reply) reject(new Error(reply.error));
      else onProgress(reply.progress);
    });
  });
}
