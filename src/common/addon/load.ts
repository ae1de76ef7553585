import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import type { Addon } from "./display.js";

/** What bin/install/locate.cjs knows. */
interface Installation {
  findAddon(build: boolean): string;
  adviceOn(addon: string): string;
}

/** A packed game has none. */
function installation(): Installation | undefined {
  const locator = join(__dirname, "../bin/install/locate.cjs");
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a test runner's `require` sees its `process.env`
  return existsSync(locator) ? (require(locator) as Installation) : undefined;
}

/**
 * The addon in use: what `GAMEPLAYER_ADDON` names, or else the installation's. One that belongs in the user's cache is
 * compiled first if it is missing, unless `build` is false.
 */
export function addonPath({ build = true } = {}): string {
  if (process.env.GAMEPLAYER_ADDON) return resolve(process.env.GAMEPLAYER_ADDON);
  return installation()?.findAddon(build) ?? join(__dirname, "../build/Release/gameplayer.node");
}

/** Loads the engine's addon, or the one called `sibling` that lies beside it. */
export function loadAddon<Loaded = Addon>(require: (path: string) => unknown, sibling?: string): Loaded {
  const path = sibling ? join(dirname(addonPath()), sibling) : addonPath();
  try {
    return require(path) as Loaded;
  } catch (cause) {
    const fault = existsSync(path)
      ? `cannot load the addon ${path} (${(cause as Error).message.trim()})`
      : `the addon ${path} is missing`;
    const advice = installation()?.adviceOn(path);
    throw new Error(advice ? `${fault}: ${advice}` : fault, { cause });
  }
}
