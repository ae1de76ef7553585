import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync, statSync } from "node:fs";

const WINDOW_BYTES = 2 ** 15;

/** A stretch of a file. */
export interface Span {
  at: number;
  size: number;
}

/** A file on disk, which is read piece by piece, or in memory. */
export class VideoFile {
  readonly size: number;
  readonly #descriptor: number | undefined;
  #window: Buffer;
  #windowAt = 0;

  constructor(source: string | Uint8Array) {
    if (typeof source !== "string") {
      this.#window = Buffer.from(source.buffer, source.byteOffset, source.length);
      this.size = source.length;
      return;
    }
    const stats = statSync(source);
    if (!stats.isFile()) throw new Error("it is not a file");
    this.#window = Buffer.alloc(0);
    this.size = stats.size;
    this.#descriptor = openSync(source, "r");
  }

  /** Gives less where the file ends. */
  read({ at, size }: Span): Buffer {
    const isHeld = at >= this.#windowAt && at + size <= this.#windowAt + this.#window.length;
    if (!isHeld && this.#descriptor !== undefined) {
      const bytes = Buffer.allocUnsafe(Math.max(size, WINDOW_BYTES));
      this.#window = bytes.subarray(0, readSync(this.#descriptor, bytes, 0, bytes.length, at));
      this.#windowAt = at;
    }
    return this.#window.subarray(at - this.#windowAt, at - this.#windowAt + size);
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }
}
