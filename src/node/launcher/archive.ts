// A single file is an executable, then each file of the pack gzipped, then an end mark. Signing adds bytes after that.
import fs from "node:fs";
import { gunzipSync } from "node:zlib";

const MARK = "\0gameplayer-archive-1\0";
/** Room for a signature. */
const MARK_REACH = 2 ** 20;

export interface ArchivedFile {
  /** With forward slashes. */
  path: string;
  size: number;
  offset: number;
  storedSize: number;
}

export interface Archive {
  /** A hash of the format and the content. */
  id: string;
  files: ArchivedFile[];
  storedSize: number;
}

export const endMark = (id = ""): Buffer => Buffer.from(MARK + id);

function readAt(file: string, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  const descriptor = fs.openSync(file, "r");
  try {
    for (let done = 0, count = 1; done < length && count > 0; done += count) {
      count = fs.readSync(descriptor, bytes, done, Math.min(length - done, 2 ** 30), position + done);
    }
  } finally {
    fs.closeSync(descriptor);
  }
  return bytes;
}

/** Where a file's archive ends, if it has one. Without `id`, any will do. */
export function findArchiveEnd(file: string, id?: string): number | undefined {
  const { size } = fs.statSync(file);
  const start = Math.max(0, size - MARK_REACH);
  const at = readAt(file, start, size - start).lastIndexOf(endMark(id));
  return at < 0 ? undefined : start + at;
}

export class DamageError extends Error {
  constructor(executable: string) {
    super(`${executable} is damaged or incomplete. Download or copy it again`);
  }
}

/** Returns what reads the files of an executable's archive. */
export function openArchive(executable: string, archive: Archive): (file: ArchivedFile) => Buffer {
  const end = findArchiveEnd(executable, archive.id);
  if (end === undefined) throw new DamageError(executable);
  return ({ offset, storedSize }) => {
    try {
      return gunzipSync(readAt(executable, end - archive.storedSize + offset, storedSize));
    } catch {
      throw new DamageError(executable);
    }
  };
}
