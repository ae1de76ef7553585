import type { Warn } from "../engine.js";
import type * as Exports from "./three-loaders.js";
import { LOADERS_TEXT } from "./three-loaders-text.js";

export type Loaders = typeof Exports;

let evaluate: ((...globals: unknown[]) => void) | undefined;

/**
 * A fresh copy of three's loaders, for one file. They are kept as text, so that bundling a game never parses them,
 * and so that they get the parts of a browser that they ask for while the game's globals stay as they are.
 */
export function openLoaders(warn: Warn): Loaders {
  const report = (text: unknown) =>
    warn(
      String(text)
        .replace(/^(THREE\.)?\w+: /, "")
        .slice(0, 200),
    );
  const browser = {
    console: { log() {}, warn: report, error: report },
    window: { innerWidth: 1, innerHeight: 1 },
  };
  evaluate ??= new Function("exports", ...Object.keys(browser), LOADERS_TEXT) as NonNullable<typeof evaluate>;
  const loaders = {} as Loaders;
  evaluate(loaders, ...Object.values(browser));
  return loaders;
}
