import path from "node:path";
import type { InputOption, Plugin } from "rollup";

function firstEntry(input: InputOption | undefined): string {
  const entry = typeof input === "string" ? input : Object.values(input ?? {})[0];
  if (!entry) throw new Error("the gameplayer plugin needs rollup's `input`");
  return path.resolve(entry);
}

/** Makes a user's own rollup config bundle a game as `run` does. Its own plugins and output options come first. */
export function rollupPlugin(): Plugin {
  return {
    name: "gameplayer",
    // Each build of `rollup --watch` comes through here, and so starts with no memory of the files.
    async options(options) {
      const { gamePlugins } = await import("./bundle.js");
      const plugins = [options.plugins, gamePlugins(firstEntry(options.input))];
      return { ...options, context: options.context ?? "globalThis", plugins };
    },
    outputOptions: (options) => ({
      ...options,
      format: options.format ?? "iife",
      strict: options.strict ?? false,
      inlineDynamicImports: options.inlineDynamicImports ?? true,
    }),
  };
}
