import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { pid } from "node:process";

/** Replaces the file at `path` in one step, so that neither a reader nor a full disk ever meets half of it. */
export function replaceFile(path: string, content: Uint8Array | string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/stdout, is written to and never replaced.
  if (existing && !existing.isFile()) return writeFileSync(path, content);
  const target = existing ? realpathSync(path) : path;
  const draft = `${target}.${pid}.tmp`;
  try {
    writeFileSync(draft, content, { mode: existing?.mode, flush: true });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
