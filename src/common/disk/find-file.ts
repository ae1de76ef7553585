import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fromPathname, routesOf } from "../platform/paths.js";

const MAX_FILE_BYTES = 2 ** 31 - 1;

/** Refuses folders, and devices and pipes, which could block or never end. */
export function readRegularFile(path: string): Uint8Array {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error("there is no such file");
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
  if (stats.size > MAX_FILE_BYTES) throw new Error(`it has ${stats.size} bytes; a file must be under 2 GiB`);
  return readFileSync(path);
}

function fold(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

function findEntry(folder: string, name: string): string {
  const exact = join(folder, name);
  if (existsSync(exact)) return exact;
  try {
    return join(folder, readdirSync(folder).find((entry) => fold(entry) === fold(name)) ?? name);
  } catch {
    return exact;
  }
}

const follow = (folder: string, path: string) =>
  routesOf(folder, path).map(({ start, names }) => resolve(names.reduce(findEntry, start)));

/**
 * The absolute path of `path` as seen from `folder`, if anything is there. Where no name matches exactly, backslashes
 * count as slashes, and letter case and the composition of accents are ignored, as on the systems that most models
 * and old scripts come from.
 */
export function findFile(folder: string, path: string): string | undefined {
  if (existsSync(resolve(folder, path))) return resolve(folder, path);
  return follow(folder, fromPathname(path)).find(existsSync);
}

/** Where to write `path` so that `findFile` finds it: over the file that it finds now, or in the folders that exist. */
export function placeFile(folder: string, path: string): string {
  return findFile(folder, path) ?? follow(folder, fromPathname(path.replaceAll("\\", "/")))[0];
}

export function readFileBeside(folder: string, relativePath: string): Uint8Array {
  return readRegularFile(findFile(folder, relativePath) ?? join(folder, relativePath));
}
