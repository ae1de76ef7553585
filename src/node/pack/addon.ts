import fs from "node:fs";
import path from "node:path";
import { addonPath } from "../../common/addon/load.js";
import type { Part } from "../../common/disk/parts.js";
import { copy, type Warn } from "./files.js";
import { findLibraries } from "./libraries.js";
import type { Target } from "./target.js";
import { ANGLE_LIBRARY } from "./webgl.js";

/** What marks a prebuilt addon. It covers the libraries in it and beside it. */
const NOTICES = "NOTICES.txt";
const LIBRARY = /\.(dll|so(\.\d+)*)$/;
const LIBRARIES_OF: Partial<Record<Part, RegExp>> = { rays: /embree|tbb/i, sound: /openal|sndfile/i };

/** The addon for a target: the one in use, or a release's for another system. */
export function findAddon(target: Target): string {
  const file = target.isHere ? addonPath() : path.join(__dirname, "../prebuilt", target.id, "gameplayer.node");
  if (fs.existsSync(file)) return file;
  throw new Error(
    `cannot pack for ${target.name}: this GamePlayer has no addon at ${file}. ` +
      'Build it with "npm run release" in a checkout on Linux, or install the package that this makes',
  );
}

/** Copies the addon and its libraries into a runtime. Returns a prebuilt one's notices, or else the system's libraries. */
export function copyAddon(
  addon: string,
  runtime: string,
  target: Target,
  leftOut: Part[],
  warn: Warn,
): { notices?: string; libraries: string[] } {
  const [from, to] = [path.dirname(addon), path.join(runtime, "build/Release")];
  const isWanted = (library: string) => !leftOut.some((part) => LIBRARIES_OF[part]?.test(library));
  copy(addon, path.join(to, "gameplayer.node"));
  const notices = path.join(from, NOTICES);
  if (fs.existsSync(notices) || !target.isHere || target.name !== "linux") {
    const beside = fs
      .readdirSync(from)
      .filter((name) => LIBRARY.test(name) && !ANGLE_LIBRARY.test(name) && isWanted(name));
    for (const name of beside) copy(path.join(from, name), path.join(to, name));
    return { notices, libraries: [] };
  }
  const libraries = findLibraries(addon, isWanted, warn);
  for (const [name, file] of libraries) copy(file, path.join(runtime, "lib", name));
  return { libraries: [...libraries.values()] };
}
