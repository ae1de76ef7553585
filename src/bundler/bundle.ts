import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import path from "node:path";
import { rollup, type OutputChunk, type OutputOptions, type Plugin, type RollupBuild, type RollupError } from "rollup";
import { BundleError, describePlace } from "./bundle-error.js";
import type { Signatures } from "./cache.js";
import { Dependencies } from "./dependencies.js";
import { OWN_FILES } from "./installation.js";
import type { PreparedScript } from "./prepared-script.js";
import { resolvePlugin } from "./resolve-plugin.js";
import { sourcePlugin } from "./source-plugin.js";
import { Transpiler } from "./transpiler.js";

const START = "\0start";

/** Starts from a module that only imports the entry, since a classic script can export nothing. */
function startPlugin(entry: string): Plugin {
  return {
    name: "gameplayer-start",
    async resolveId(specifier, importer) {
      if (specifier === START) return START;
      if (importer !== START) return null;
      const resolved = await this.resolve(entry, undefined, { isEntry: false });
      return { id: resolved?.id ?? entry, moduleSideEffects: true };
    },
    load: (id) => (id === START ? `import ${JSON.stringify(entry)};` : null),
  };
}

const OUTPUT: OutputOptions = {
  strict: false,
  indent: false,
  inlineDynamicImports: true,
  generatedCode: "es2015",
  sourcemap: "hidden",
  sourcemapExcludeSources: true,
  sourcemapPathTransform: (source, mapFile) => path.resolve(path.dirname(mapFile), source),
};

/** Wraps the modules in a sloppy-mode function, which is async only if they use top-level await. */
async function generate(build: RollupBuild): Promise<OutputChunk> {
  try {
    return (await build.generate({ ...OUTPUT, format: "iife" })).output[0];
  } catch (error) {
    if ((error as RollupError).code !== "INVALID_TLA_FORMAT") throw error;
    const wrapper = { banner: "(async function () {", footer: "})();" };
    return (await build.generate({ ...OUTPUT, ...wrapper, format: "es" })).output[0];
  }
}

function toBundleError(error: RollupError, entry: string): BundleError {
  if (error instanceof BundleError) return new BundleError(error.message);
  const { loc, id = entry, frame } = error;
  const place = describePlace(loc?.file ?? id, loc?.line, loc && loc.column + 1);
  // Rollup puts a place of its own before the cause, and advice on its plugins after it.
  const cause = error.message.replace(/^(\[.*?\] )?.*? \(\d+:\d+\): /, "").replace(/ \(Note that you need .*\)/, "");
  return new BundleError(`${place}: ${cause}${frame ? `\n${frame}` : ""}`);
}

/** Bundles a game into one classic script. */
export async function bundle(entry: string): Promise<{ prepared: PreparedScript; signatures: Signatures }> {
  const dependencies = new Dependencies();
  for (const file of [entry, ...OWN_FILES]) dependencies.note(file);
  const transpiler = new Transpiler(entry, dependencies);
  try {
    const build = await rollup({
      input: START,
      context: "globalThis",
      plugins: [
        startPlugin(entry),
        resolvePlugin(dependencies, transpiler),
        nodeResolve({ browser: true, preferBuiltins: false }),
        sourcePlugin(dependencies, transpiler),
        json(),
        commonjs({ extensions: [".js", ".cjs"], ignoreDynamicRequires: true }),
      ],
      // Its warnings are about cycles, `this` and `eval`, all of which work.
      logLevel: "silent",
    });
    const { code, map } = await generate(build);
    const prepared: PreparedScript = {
      code,
      file: entry,
      map: map ? { version: 3, sources: map.sources, names: map.names, mappings: map.mappings } : undefined,
      inputs: build.watchFiles.filter((file) => path.isAbsolute(file)),
    };
    return { prepared, signatures: dependencies.signatures };
  } catch (error) {
    throw toBundleError(error as RollupError, entry);
  }
}
