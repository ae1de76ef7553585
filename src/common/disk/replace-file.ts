import { realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pid } from "node:process";
import { checkNewPath } from "../platform/paths.js";
import { rename } from "../platform/rename.js";

/** Replaces the file at `path` in one step, so that neither a reader nor a full disk ever meets half of it. */
export function replaceFile(path: string, content: Uint8Array | string): void {
  checkNewPath(resolve(path));
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/stdout, is written to and never replaced.
  if (existing && !existing.isFile()) return writeFileSync(path, content);
  const target = existing ? realpathSync(path) : path;
  const draft = `${target}.${pid}.tmp`;
  try {
    writeFileSync(draft, content, { mode: existing?.mode, flush: true });
    rename(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
