import type { WorkerHandle } from "../../common/page/link.js";
import { ErrorEvent } from "../core/event.js";
import { defineHandlers, EventTarget, fire } from "../core/event-target.js";
import { host } from "../core/host.js";
import { utf8 } from "../files/blob.js";
import { readAtHand, resolveUrl } from "../files/resources.js";
import { pack, transferList, type Transfers } from "./clone.js";
import { deliver } from "./ports.js";

export class Worker extends EventTarget {
  readonly #handle: WorkerHandle;

  constructor(given: unknown, options?: { type?: string; name?: string }) {
    super();
    const url = resolveUrl(given);
    const inMemory = /^(blob|data):/.test(url) ? readAtHand(url) : undefined;
    this.#handle = host.startWorker(
      { url, code: inMemory && utf8(inMemory.bytes), isModule: options?.type === "module", name: options?.name ?? "" },
      {
        message: (data) => deliver(this, data),
        error: (message) => !fire(this, new ErrorEvent("error", { message, filename: url, cancelable: true })),
      },
    );
  }

  postMessage(message: unknown, transfers?: Transfers): void {
    this.#handle.post(pack(message, transferList(transfers)));
  }

  terminate(): void {
    this.#handle.terminate();
  }
}

defineHandlers(Worker.prototype, "message messageerror error");
