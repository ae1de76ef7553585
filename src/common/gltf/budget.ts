import type { JsonObject } from "./json.js";

const MEBIBYTE = 2 ** 20;
const FREE_BYTES = 256 * MEBIBYTE;
const BYTES_PER_INPUT_BYTE = 128;
const MAX_BYTES = 4096 * MEBIBYTE;

/**
 * Bounds the memory that a file may expand to by the amount of data that it really brings. Sparse and overlapping
 * accessors would otherwise let a few bytes of JSON ask for gigabytes.
 */
export class Budget {
  /** In bytes. It also bounds the working memory of a decoder. */
  limit = FREE_BYTES;
  private spent = 0;

  earn(inputBytes: number): void {
    this.limit = Math.min(MAX_BYTES, this.limit + inputBytes * BYTES_PER_INPUT_BYTE);
  }

  /** Call before allocating. `owner` is blamed if the bytes are too many. */
  spend(bytes: number, owner: JsonObject): void {
    if (this.spent + bytes <= this.limit) {
      this.spent += bytes;
      return;
    }
    const [spent, limit] = [this.spent + bytes, this.limit].map((size) => Math.ceil(size / MEBIBYTE));
    owner.fail(`would expand the model to ${spent} MiB; the limit for a file of this size is ${limit} MiB`);
  }
}
