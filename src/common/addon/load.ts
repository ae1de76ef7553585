import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Addon } from "./display.js";

/** What bin/install/locate.cjs knows. */
interface Installation {
  isDependency: boolean;
  cachedAddon(): string;
  ensureAddon(): string;
}

/**
 * The addon in use: what `GAMEPLAYER_ADDON` names, the package's own build, or for a dependency the one in the user's
 * cache. That one is compiled first if it is missing, unless `build` is false.
 */
export function addonPath({ build = true } = {}): string {
  if (process.env.GAMEPLAYER_ADDON) return resolve(process.env.GAMEPLAYER_ADDON);
  const own = join(__dirname, "../build/Release/gameplayer.node");
  const locator = join(__dirname, "../bin/install/locate.cjs");
  if (existsSync(own) || !existsSync(locator)) return own;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a test runner's `require` sees its `process.env`
  const installation = require(locator) as Installation;
  if (!installation.isDependency) return own;
  return build ? installation.ensureAddon() : installation.cachedAddon();
}

/** Loads the native addon. */
export function loadAddon(require: (path: string) => unknown): Addon {
  const path = addonPath();
  if (!existsSync(path)) throw new Error(`the addon ${path} is missing. Build it with "node bin/prepare.js"`);
  try {
    return require(path) as Addon;
  } catch (cause) {
    throw new Error(`cannot load the addon ${path}: ${(cause as Error).message}`, { cause });
  }
}
