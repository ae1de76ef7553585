import fs from "node:fs";
import path from "node:path";
import { isWithin } from "../../common/platform/paths.js";
import { rename } from "../../common/platform/rename.js";
import { findArchiveEnd } from "../launcher/archive.js";
import { writeFile } from "./files.js";

const MARKER = ".gameplayer-pack";

export const isPack = (folder: string): boolean => fs.existsSync(path.join(folder, MARKER));

export function markAsPack(folder: string): void {
  writeFile(path.join(folder, MARKER), '"gameplayer pack" made this folder, and may replace all of it.\n');
}

/** The real path of the folder or the single file to make. Throws if that would destroy anything but an earlier pack. */
export function checkOutput(output: string, singleFile: boolean, sources: string[]): string {
  if (!fs.existsSync(output)) return path.resolve(output);
  const place = fs.realpathSync(output);
  const refuse = (reason: string) => new Error(`will not overwrite ${output}: ${reason}`);
  const stats = fs.statSync(place);
  if (singleFile ? !stats.isFile() : !stats.isDirectory())
    throw refuse(`it is not a ${singleFile ? "file" : "folder"}`);
  const isOurs = singleFile
    ? stats.size === 0 || findArchiveEnd(place) !== undefined
    : isPack(place) || fs.readdirSync(place).length === 0;
  if (!isOurs) throw refuse('"gameplayer pack" did not make it');
  const source = sources.find((file) => fs.existsSync(file) && isWithin(place, fs.realpathSync(file)));
  if (source) throw refuse(`it holds ${source}`);
  return place;
}

/**
 * Has `make` write a file or a folder at `draft`, which then takes the place of `output`. After a failure the old one
 * is as it was. `work` is a folder for anything else.
 */
export async function replaceOutput(
  output: string,
  make: (draft: string, work: string) => Promise<void>,
): Promise<void> {
  fs.mkdirSync(path.dirname(output), { recursive: true });
  const work = fs.mkdtempSync(path.join(path.dirname(output), ".packing-"));
  const [draft, old] = ["new", "old"].map((name) => path.join(work, name));
  try {
    await make(draft, work);
    try {
      if (fs.statSync(output, { throwIfNoEntry: false })?.isDirectory()) rename(output, old);
      rename(draft, output);
    } catch (cause) {
      if (fs.existsSync(old)) rename(old, output);
      throw new Error(`cannot replace ${output}, which may be running: ${(cause as Error).message}`, { cause });
    }
  } finally {
    fs.rmSync(work, { recursive: true, force: true, maxRetries: 3 });
  }
}
