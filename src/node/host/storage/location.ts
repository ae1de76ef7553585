import { readFileSync } from "node:fs";
import { join, parse, relative, resolve } from "node:path";
import { dataFolder } from "../../../common/platform/folders.js";
import { pathIdentity, spelledAsOnDisk, withSlashes } from "../../../common/platform/paths.js";
import { defaultRoots } from "../context/script-source.js";

function packageName(folder: string): string | undefined {
  try {
    const { name } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { name?: unknown };
    return typeof name === "string" && name !== "" ? name : undefined;
  } catch {
    return undefined;
  }
}

/** Part of the format: another name would part each game from what it has saved. */
function fileName(scriptPath: string): string {
  const { dir, name: stem } = parse(spelledAsOnDisk(resolve(scriptPath)));
  const home = defaultRoots(scriptPath).at(-1) ?? dir;
  const name = packageName(home);
  // One package may hold several games.
  const identity = name ? `${name}:${withSlashes(relative(home, join(dir, stem)))}` : pathIdentity(join(dir, stem));
  const label = (name ? `${name}-${stem}` : stem).replace(/[^\w-]+/g, "_").slice(0, 64);
  const { createHash } = process.getBuiltinModule("node:crypto");
  return `${label}-${createHash("sha256").update(identity).digest("hex").slice(0, 12)}.json`;
}

/**
 * What finds the file for a game's values, which a game that saves nothing never asks. A script that has no path has
 * a file only in a folder that was asked for.
 */
export function storageLocator(folder: string | undefined, scriptPath: string | undefined): (() => string) | undefined {
  if (scriptPath === undefined) return folder === undefined ? undefined : () => join(folder, "script.json");
  const [home, script] = [folder ?? join(dataFolder(), "storage"), resolve(scriptPath)];
  return () => join(home, fileName(script));
}
