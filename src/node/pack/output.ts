import fs from "node:fs";
import path from "node:path";
import { isWithin, writeFile } from "./files.js";

const MARKER = ".gameplayer-pack";

export const isPack = (folder: string): boolean => fs.existsSync(path.join(folder, MARKER));

/** The real path of the folder to make. Throws if making it would destroy anything but an earlier pack. */
export function checkOutput(output: string, sources: string[]): string {
  if (!fs.existsSync(output)) return path.resolve(output);
  const folder = fs.realpathSync(output);
  const refuse = (reason: string) => new Error(`will not overwrite ${output}: ${reason}`);
  if (!fs.statSync(folder).isDirectory()) throw refuse("it is not a folder");
  if (!isPack(folder) && fs.readdirSync(folder).length > 0) throw refuse('"gameplayer pack" did not make it');
  const source = sources.find((file) => fs.existsSync(file) && isWithin(folder, fs.realpathSync(file)));
  if (source) throw refuse(`it holds ${source}`);
  return folder;
}

/** Has `fill` write a new folder, which then takes the place of `folder`. After a failure the old one is as it was. */
export function replaceFolder(folder: string, fill: (draft: string) => void): void {
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const work = fs.mkdtempSync(path.join(path.dirname(folder), ".packing-"));
  try {
    const draft = path.join(work, "new");
    writeFile(path.join(draft, MARKER), '"gameplayer pack" made this folder, and may replace all of it.\n');
    fill(draft);
    if (fs.existsSync(folder)) fs.renameSync(folder, path.join(work, "old"));
    fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}
