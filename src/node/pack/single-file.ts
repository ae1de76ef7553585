import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import { withSlashes } from "../../common/platform/paths.js";
import { endMark, type Archive } from "../launcher/archive.js";
import { filesIn } from "./files.js";

/** Windows starts no larger executable. */
const MAX_BYTES = 2 ** 32 - 1;

/** Compresses the files of `folder` into the file `store`. */
export function writeArchive(folder: string, store: string): Archive {
  const hash = createHash("sha256").update(endMark());
  let storedSize = 0;
  const files = filesIn(folder).map((name) => {
    const bytes = fs.readFileSync(path.join(folder, name));
    const stored = gzipSync(bytes);
    const file = { path: withSlashes(name), size: bytes.length, offset: storedSize, storedSize: stored.length };
    hash.update(`${file.path}\0${file.size}\0`).update(bytes);
    fs.appendFileSync(store, stored);
    storedSize += stored.length;
    return file;
  });
  return { id: hash.digest("hex").slice(0, 16), files, storedSize };
}

export async function appendArchive(executable: string, store: string, archive: Archive): Promise<void> {
  if (fs.statSync(executable).size + archive.storedSize > MAX_BYTES) {
    throw new Error("a single file must be under 4 GiB. Pack this game as a folder");
  }
  await pipeline(fs.createReadStream(store), fs.createWriteStream(executable, { flags: "a" }));
  fs.appendFileSync(executable, endMark(archive.id));
}
