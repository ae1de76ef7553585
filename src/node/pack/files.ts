import fs from "node:fs";
import path from "node:path";
import { windowsNameFault } from "../../common/platform/paths.js";

export type Warn = (text: string) => void;

export function writeFile(file: string, content: string | Uint8Array, mode?: number): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.rmSync(file, { force: true });
  fs.writeFileSync(file, content, { mode });
}

/**
 * Copies a file, or a folder with what `keep` accepts in it. Links become what they lead to, and all is readable by
 * everyone, since the copy is for other machines.
 */
export function copy(
  from: string,
  to: string,
  keep: (file: string) => boolean = () => true,
  above: string[] = [],
): void {
  const stats = fs.statSync(from, { throwIfNoEntry: false });
  if (!stats) throw new Error(`cannot pack ${from}: no such file`);
  if (stats.isFile()) {
    fs.mkdirSync(path.dirname(to), { recursive: true });
    fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
    fs.chmodSync(to, stats.mode & 0o100 ? 0o755 : 0o644);
    return;
  }
  if (!stats.isDirectory()) throw new Error(`cannot pack ${from}: it is not a regular file`);
  const real = fs.realpathSync(from);
  if (above.includes(real)) throw new Error(`cannot pack ${from}: it links to a folder that holds it`);
  for (const name of fs.readdirSync(from)) {
    if (keep(path.join(from, name))) copy(path.join(from, name), path.join(to, name), keep, [...above, real]);
  }
}

/** The paths of the files under a folder, from it, in a fixed order. */
export function filesIn(folder: string): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => fs.statSync(path.join(folder, name)).isFile()).sort();
}

/** Throws unless Windows can hold each of a folder's files. */
export function checkNamesForWindows(folder: string): void {
  const seen = new Map<string, string>();
  for (const file of filesIn(folder)) {
    const twin = seen.get(file.toLowerCase());
    const fault = twin ? `Windows takes it for ${twin}` : file.split(path.sep).map(windowsNameFault).find(Boolean);
    if (fault) throw new Error(`cannot pack ${file}: ${fault}. Rename it`);
    seen.set(file.toLowerCase(), file);
  }
}

export interface Manifest {
  name?: string;
  version?: string;
  license?: string;
  description?: string;
  author?: string | { name?: string } | null;
  dependencies?: Record<string, string>;
}

/** A folder's package.json; empty if it has none. */
export function readManifest(folder: string): Manifest {
  const file = path.join(folder, "package.json");
  if (!fs.existsSync(file)) return {};
  try {
    return { ...(JSON.parse(fs.readFileSync(file, "utf8")) as Manifest) };
  } catch (cause) {
    throw new Error(`cannot read ${file}: ${(cause as Error).message}`, { cause });
  }
}
