import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { cacheFolder } from "../../common/platform/folders.js";
import { safeName } from "../../common/platform/paths.js";
import { rename } from "../../common/platform/rename.js";
import { DamageError, openArchive, type Archive, type ArchivedFile } from "./archive.js";
import { claim, pruneCopies } from "./copies.js";

/**
 * Writes the files that `folder` lacks, and returns whether there were any. Each appears whole or not at all, so any
 * number of processes may do this at once, and the next start finishes what one left undone or a cleaner removed.
 */
function complete(folder: string, archive: Archive): boolean {
  const draft = claim(folder);
  const isThere = (file: ArchivedFile) =>
    fs.statSync(path.join(folder, file.path), { throwIfNoEntry: false })?.size === file.size;
  let read: ReturnType<typeof openArchive> | undefined;
  for (const file of archive.files) {
    if (isThere(file)) continue;
    read ??= openArchive(process.execPath, archive);
    const target = path.join(folder, file.path);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    try {
      fs.writeFileSync(draft, read(file), { flush: true });
      if (!isThere(file)) rename(draft, target);
    } catch (error) {
      // Windows does not replace a library that another copy has unpacked and loaded meanwhile.
      if (!isThere(file)) throw error;
    } finally {
      fs.rmSync(draft, { force: true });
    }
  }
  return read !== undefined;
}

function unpackForOneRun(archive: Archive): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-"));
  process.on("exit", () => {
    try {
      fs.rmSync(folder, { recursive: true, force: true });
    } catch {
      // Windows keeps the libraries that are loaded.
    }
  });
  complete(folder, archive);
  return folder;
}

/** The folder with this executable's files: in the user's cache or, failing that, a temporary one. */
export function unpack(name: string, archive: Archive): string {
  try {
    const games = path.join(cacheFolder(), "games");
    const folder = path.join(games, safeName(name), archive.id);
    if (complete(folder, archive)) pruneCopies(games, path.dirname(folder));
    return folder;
  } catch (cause) {
    if (cause instanceof DamageError) throw cause;
    try {
      return unpackForOneRun(archive);
    } catch {
      throw new Error(`cannot unpack the game: ${(cause as Error).message}`, { cause });
    }
  }
}
