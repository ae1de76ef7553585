import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** Refuses folders, and devices and pipes, which could block or never end. */
export function readRegularFile(path: string): Uint8Array {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error("there is no such file");
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
  return readFileSync(path);
}

function fold(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

function findEntry(folder: string, name: string): string {
  const exact = join(folder, name);
  if (existsSync(exact) || !existsSync(folder)) return exact;
  return join(folder, readdirSync(folder).find((entry) => fold(entry) === fold(name)) ?? name);
}

/**
 * Where no name matches exactly, letter case and the composition of accents are ignored, as they are on the systems
 * that most models come from.
 */
export function readFileBeside(folder: string, relativePath: string): Uint8Array {
  return readRegularFile(relativePath.split("/").reduce(findEntry, folder));
}
