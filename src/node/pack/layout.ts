import fs from "node:fs";
import path from "node:path";
import { isWithin, spelledAsOnDisk, withSlashes } from "../../common/platform/paths.js";
import { defaultRoots } from "../host/context/script-source.js";

/** Where each file of a game lies in its pack. No place gives away a folder of this machine. */
export class GameLayout {
  readonly entry: string;
  readonly roots: string[];
  /** The folder that the pack mirrors. */
  readonly home: string;
  /** The folders outside it that modules come from, in the order of their first use. */
  readonly #outside: string[] = [];

  constructor(entry: string) {
    this.entry = spelledAsOnDisk(path.resolve(entry));
    this.roots = defaultRoots(this.entry);
    this.home = this.roots[this.roots.length - 1];
  }

  /** A file's path from the game's folder in the pack. */
  placeOf(file: string): string {
    // Modules go by their real paths.
    const homes = [this.home, fs.realpathSync(this.home)];
    const home = homes.find((folder) => isWithin(folder, file));
    if (home) return path.relative(home, file);
    const inPackage = /.*(node_modules\/.*)/.exec(withSlashes(file))?.[1];
    if (inPackage) return inPackage;
    const folder = defaultRoots(file).at(-1) ?? path.dirname(file);
    if (!this.#outside.includes(folder)) this.#outside.push(folder);
    return path.join("outside", String(this.#outside.indexOf(folder)), path.relative(folder, file));
  }

  pathFromBundle(file: string): string {
    return withSlashes(path.relative(path.dirname(this.placeOf(this.entry)), this.placeOf(file)));
  }
}
