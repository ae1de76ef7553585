import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { PreparedScript } from "../../bundler/index.js";
import { nodeRequire } from "../process/node-realm.js";

/** A classic script, ready to run. Its frames carry `file` in a stack. */
export type ScriptSource = Pick<PreparedScript, "code" | "file" | "map"> & { warnings?: string[] };

type Bundler = typeof import("../../bundler/index.js");

export function loadBundler(): Bundler {
  return nodeRequire("./bundler.cjs") as Bundler;
}

/** Where a script's relative paths lead by default: its folder, then the nearest one with a package.json. */
export function defaultRoots(scriptPath: string): string[] {
  const home = dirname(resolve(scriptPath));
  for (let folder = home; ; folder = dirname(folder)) {
    if (existsSync(join(folder, "package.json"))) return folder === home ? [home] : [home, folder];
    if (folder === dirname(folder)) return [home];
  }
}
