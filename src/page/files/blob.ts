import { Buffer } from "node:buffer";
import { types } from "node:util";
import { host } from "../core/host.js";

export const BYTES = Symbol("bytes");

export const utf8 = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
export const base64 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
/** A copy that is of this realm, and shares its memory with nothing. */
export const bufferOf = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;

/** The bytes of a blob, a buffer or a view, which are not copied, or else of the value as text. */
export function bytesOf(part: unknown): Uint8Array {
  if (part instanceof Blob) return part[BYTES];
  if (ArrayBuffer.isView(part)) return new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
  return types.isAnyArrayBuffer(part) ? new Uint8Array(part) : Buffer.from(String(part));
}

export function joinBytes(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array> {
  const Stream = host.borrow("ReadableStream") as typeof ReadableStream;
  return new Stream({
    start(controller) {
      if (bytes.length > 0) controller.enqueue(bytes);
      controller.close();
    },
  });
}

/** Node's own cannot be read at once, which workers and synchronous requests need. */
export class Blob {
  [BYTES]: Uint8Array;
  readonly #type: string;

  constructor(parts: Iterable<unknown> = [], options?: { type?: string }) {
    if (typeof parts !== "object") throw new TypeError("Blob: the parts must be an array");
    this[BYTES] = joinBytes(Array.from(parts, bytesOf));
    this.#type = String(options?.type ?? "").toLowerCase();
  }

  get size(): number {
    return this[BYTES].length;
  }
  get type(): string {
    return this.#type;
  }

  slice(start?: number, end?: number, type = ""): Blob {
    return blobOf(this[BYTES].subarray(start, end), type);
  }

  arrayBuffer(): Promise<ArrayBuffer> {
    return Promise.resolve(bufferOf(this[BYTES]));
  }

  bytes(): Promise<Uint8Array> {
    return Promise.resolve(new Uint8Array(this[BYTES]));
  }

  text(): Promise<string> {
    return Promise.resolve(utf8(this[BYTES]));
  }

  stream(): ReadableStream<Uint8Array> {
    return streamOf(new Uint8Array(this[BYTES]));
  }
}

/** Takes `bytes` for its own. */
export const blobOf = (bytes: Uint8Array, type: string): Blob =>
  Object.assign(new Blob([], { type }), { [BYTES]: bytes });

export class File extends Blob {
  readonly name: string;
  readonly lastModified: number;

  constructor(parts: Iterable<unknown>, name: string, options?: { type?: string; lastModified?: number }) {
    super(parts, options);
    this.name = String(name);
    this.lastModified = options?.lastModified ?? Date.now();
  }
}
