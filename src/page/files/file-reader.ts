import { Buffer } from "node:buffer";
import { ProgressEvent } from "../core/event.js";
import { defineHandlers, EventTarget, fire } from "../core/event-target.js";
import { defineConstants } from "../core/expose.js";
import { domError, host } from "../core/host.js";
import { base64, Blob, bufferOf, BYTES } from "./blob.js";
import { decodeText } from "./xhr.js";

const [EMPTY, LOADING, DONE] = [0, 1, 2];

export class FileReader extends EventTarget {
  readyState = EMPTY;
  result: unknown = null;
  error: Error | null = null;
  #reads = 0;

  readAsArrayBuffer(blob: Blob): void {
    this.#read(blob, bufferOf);
  }

  readAsText(blob: Blob, encoding?: string): void {
    this.#read(blob, (bytes) => decodeText(bytes, encoding ? `charset=${encoding}` : blob.type));
  }

  readAsDataURL(blob: Blob): void {
    this.#read(blob, (bytes) => `data:${blob.type || "application/octet-stream"};base64,${base64(bytes)}`);
  }

  readAsBinaryString(blob: Blob): void {
    this.#read(blob, (bytes) => Buffer.from(bytes).toString("latin1"));
  }

  abort(): void {
    if (this.readyState !== LOADING) return;
    this.#reads++;
    this.readyState = DONE;
    this.#tell(0, "abort", "loadend");
  }

  #read(blob: Blob, convert: (bytes: Uint8Array) => unknown): void {
    if (!(blob instanceof Blob)) throw new TypeError("FileReader: the argument must be a Blob");
    if (this.readyState === LOADING) throw domError("InvalidStateError", "The reader is busy");
    Object.assign(this, { readyState: LOADING, result: null });
    const read = ++this.#reads;
    host.queueTask(() => {
      if (read === this.#reads) this.#tell(blob.size, "loadstart", "progress");
      if (read !== this.#reads) return;
      Object.assign(this, { readyState: DONE, result: convert(blob[BYTES]) });
      this.#tell(blob.size, "load", "loadend");
    });
  }

  #tell(total: number, ...types: string[]): void {
    for (const type of types) fire(this, new ProgressEvent(type, { lengthComputable: true, loaded: total, total }));
  }
}

defineHandlers(FileReader.prototype, "loadstart progress load error abort loadend");
defineConstants(FileReader, { EMPTY, LOADING, DONE });
