import { TextDecoder } from "node:util";
import { fileSource } from "./sources.js";

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** Reads whole files. */
export const fileLoader = {
  /** The bytes of a file. */
  loadBinaryFile(path: string): ArrayBuffer {
    return new Uint8Array(fileSource("fileLoader.loadBinaryFile", "path", path).bytes).buffer;
  },

  /** The text of a file: UTF-8, or UTF-16 with a byte-order mark. The mark is left out. */
  loadTextFile(path: string): string {
    const { bytes } = fileSource("fileLoader.loadTextFile", "path", path);
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  },
};
