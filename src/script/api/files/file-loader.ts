import { decodeText, encodingNamed } from "../../../common/disk/decode-text.js";
import { outOfRange, string } from "../core/checks.js";
import { warnOnce } from "../core/engine.js";
import { exists, listFolder } from "./paths.js";
import { fileSource } from "./sources.js";

function checkEncoding(where: string, label: unknown): string | undefined {
  // `paths.map(fileLoader.loadTextFile)` passes an index.
  if (label == null || typeof label === "number") return undefined;
  const encoding = encodingNamed(string(where, "encoding", label));
  if (encoding) return encoding;
  throw outOfRange(where, "encoding", 'a name such as "utf-8", "utf-16le", "windows-1251" or "shift_jis"', label);
}

/** Reads whole files, and tells which there are. */
export const fileLoader = {
  /** Whether there is a file or a folder at a path, looked for as the loaders do. */
  exists(path: string): boolean {
    return exists(string("fileLoader.exists", "path", path));
  },

  /** The names of the files and folders in a folder, sorted. Throws if there is no such folder. */
  list(path = "."): string[] {
    return listFolder(string("fileLoader.list", "path", path));
  },

  /** The bytes of a file. */
  loadBinaryFile(path: string): ArrayBuffer {
    return new Uint8Array(fileSource("fileLoader.loadBinaryFile", "path", path).bytes).buffer;
  },

  /**
   * The text of a file. A byte-order mark decides its encoding, and is left out. Otherwise `encoding` does, which is any
   * name that `TextDecoder` knows. With neither, a file that is not UTF-8 is read as Windows-1252, with a warning.
   */
  loadTextFile(path: string, encoding?: string): string {
    const where = "fileLoader.loadTextFile";
    const { name, bytes } = fileSource(where, "path", path);
    return decodeText(bytes, name, warnOnce, checkEncoding(where, encoding));
  },
};
