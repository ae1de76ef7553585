import path from "node:path";
import type { InputOption, OutputOptions, Plugin } from "rollup";
import { spelledAsOnDisk } from "../../common/platform/paths.js";
import { Dependencies } from "./dependencies.js";
import type { GameOutput } from "./game-output.js";

function entriesOf(input: InputOption | undefined): string[] {
  const entries = typeof input === "string" ? [input] : Object.values(input ?? {});
  if (entries.length === 0) throw new Error("the gameplayer plugin needs rollup's `input`");
  return entries.map((entry) => spelledAsOnDisk(path.resolve(entry)));
}

/** Makes a user's own rollup config bundle a game as `run` does. Its own plugins and output options come first. */
export function rollupPlugin(): Plugin {
  let dependencies: Dependencies;
  let entries: string[];
  let output: GameOutput;
  let graph = { hasExternals: false, hasDynamicImports: false };

  /** The one script that the options ask for. Nothing if they ask for a library, or for several files. */
  function scriptOf({ file, dir, format = "iife", name, entryFileNames }: OutputOptions): string | undefined {
    if (entries.length > 1 || graph.hasExternals || name || entryFileNames) return undefined;
    if (format !== "iife" && !(/^(esm?|module)$/.test(format) && file && graph.hasDynamicImports)) return undefined;
    return path.resolve(file ?? path.join(dir ?? ".", `${path.parse(entries[0]).name}.js`));
  }

  return {
    name: "gameplayer",
    // Each build of `rollup --watch` comes through here, and so starts with no memory of the files.
    async options(options) {
      const { gamePlugins } = await import("./bundle.js");
      output = new (await import("./game-output.js")).GameOutput();
      entries = entriesOf(options.input);
      dependencies = new Dependencies();
      const added = gamePlugins(entries[0], dependencies);
      // Rollup has gathered the `options` hooks by now, and CommonJS does not resolve without its own.
      let result = { ...options, context: options.context ?? "globalThis", plugins: [options.plugins, added].flat() };
      for (const { options: hook } of added) {
        if (typeof hook === "function") result = ((await hook.call(this, result)) as typeof result | null) ?? result;
      }
      return result;
    },
    buildEnd() {
      for (const warning of dependencies.warnings) this.warn(warning);
      const modules = [...this.getModuleIds()].map((id) => this.getModuleInfo(id));
      graph = {
        hasExternals: modules.some((module) => module?.isExternal),
        hasDynamicImports: modules.some((module) => module?.dynamicImporters.length),
      };
    },
    outputOptions(options) {
      const script = scriptOf(options);
      if (script) return output.optionsFor(script, options);
      const { format = "iife", strict = false, inlineDynamicImports = true } = options;
      return { ...options, format, strict, inlineDynamicImports };
    },
    generateBundle: {
      order: "pre",
      handler(options, bundle) {
        return output.join(this, options, bundle);
      },
    },
  };
}
