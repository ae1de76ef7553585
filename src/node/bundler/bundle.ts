import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import path from "node:path";
import { rollup, type Plugin, type RollupCache, type RollupError } from "rollup";
import { BundleError, describePlace } from "./bundle-error.js";
import type { Signatures } from "./cache.js";
import { Dependencies } from "./dependencies.js";
import { generate } from "./generate.js";
import { KIT, OWN_FILES } from "./installation.js";
import type { PreparedScript } from "./prepared-script.js";
import { resolvePlugin } from "./resolve-plugin.js";
import { isLibrary, readSource } from "./source-file.js";
import { sourcePlugin } from "./source-plugin.js";
import { Transpiler } from "./transpiler.js";

const START = "\0start";

/** From the last bundle. The game's own modules are left out, since what their imports mean may have changed. */
let parsedLibraries: RollupCache | undefined;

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

/** Node's own account of broken JSON, which names a position for most faults and quotes the text for the rest. */
function jsonError(file: string, cause: SyntaxError): BundleError {
  const position = /at position (\d+)/.exec(cause.message)?.[1];
  const line = position ? readSource(file).slice(0, Number(position)).split("\n").length : undefined;
  return new BundleError(`${describePlace(file, line)}: ${cause.message}`);
}

function toBundleError(error: RollupError, entry: string): BundleError {
  if (error instanceof BundleError) return new BundleError(error.message);
  const { loc, id = entry, frame } = error;
  if (error.plugin === "json" && error.cause) return jsonError(id, error.cause as SyntaxError);
  const place = describePlace(loc?.file ?? id, loc?.line, loc && loc.column + 1);
  // Rollup puts a place of its own before the cause, and advice on its plugins after it.
  const cause = error.message
    .replace(/^.*? \(\d+:\d+\): /, "")
    .replace(/ \(Note that you need .*\)/, "")
    .replace(` in ${id}`, "")
    .replace(`"${path.relative(process.cwd(), KIT)}"`, '"gameplayer"');
  return new BundleError(`${place}: ${cause}${frame ? `\n${frame}` : ""}`);
}

/** The plugins that find and read a game's modules. */
export function gamePlugins(entry: string, dependencies = new Dependencies()): Plugin[] {
  const transpiler = new Transpiler(entry, dependencies);
  return [
    resolvePlugin(dependencies, transpiler),
    nodeResolve({ browser: true, preferBuiltins: false }),
    sourcePlugin(dependencies, transpiler),
    json(),
    commonjs({ extensions: [".js", ".cjs"], ignoreDynamicRequires: true }),
  ];
}

/** Bundles a game into one classic script. */
export async function bundle(
  entry: string,
  dependencies = new Dependencies(),
  keepWarm = false,
): Promise<{ prepared: PreparedScript; signatures: Signatures }> {
  const cache = keepWarm && (parsedLibraries ?? true);
  // After a failure it starts afresh, in case that a package has moved.
  parsedLibraries = undefined;
  for (const file of [entry, ...OWN_FILES]) dependencies.note(file);
  try {
    const build = await rollup({
      input: START,
      cache,
      context: "globalThis",
      plugins: [startPlugin(entry), ...gamePlugins(entry, dependencies)],
      // Its warnings are about cycles, `this` and `eval`, all of which work.
      logLevel: "silent",
    });
    if (build.cache) parsedLibraries = { modules: build.cache.modules.filter(({ id }) => isLibrary(id)) };
    const prepared = { ...(await generate(build)), file: entry, inputs: dependencies.modules };
    return { prepared, signatures: dependencies.signatures };
  } catch (error) {
    throw toBundleError(error as RollupError, entry);
  }
}
