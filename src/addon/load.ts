import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Addon } from "./display.js";

/** Loads the native addon from the package's build folder, or from where `GAMEPLAYER_ADDON` says. */
export function loadAddon(require: (path: string) => unknown): Addon {
  const path = resolve(process.env.GAMEPLAYER_ADDON || join(__dirname, "../build/Release/gameplayer.node"));
  if (!existsSync(path)) throw new Error(`the addon ${path} is missing. Build it with "node bin/prepare.js"`);
  try {
    return require(path) as Addon;
  } catch (cause) {
    throw new Error(`cannot load the addon ${path}: ${(cause as Error).message}`, { cause });
  }
}
