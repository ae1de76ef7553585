import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import fs from "node:fs";
import path from "node:path";
import { rollup, type Plugin, type RollupError } from "rollup";
import { BundleError, describePlace } from "./bundle-error.js";
import { Dependencies } from "./dependencies.js";
import { dynamicImportsPlugin } from "./dynamic-imports.js";
import { fileReferencesPlugin } from "./file-references.js";
import { assemble, type PreparedModules } from "./prepared-modules.js";
import type { FileReference, ShippedScript } from "./prepared-script.js";
import { Projects } from "./projects.js";
import { hoistingPlugin, MODULE_OUTPUT, toModule } from "./render.js";
import { resolvePlugin } from "./resolve-plugin.js";
import { isLibrary, readSource } from "./source-file.js";
import { sourcePlugin } from "./source-plugin.js";

/** Node's own account of broken JSON, which names a position for most faults and quotes the text for the rest. */
function jsonError(file: string, cause: SyntaxError): BundleError {
  const position = /at position (\d+)/.exec(cause.message)?.[1];
  const line = position ? readSource(file).slice(0, Number(position)).split("\n").length : undefined;
  return new BundleError(`${describePlace(file, line)}: ${cause.message}`);
}

function toBundleError(error: RollupError, entry: string): BundleError {
  if (error.name === "BundleError") return new BundleError(error.message);
  const { loc, id = entry, frame } = error;
  if (error.plugin === "json" && error.cause) return jsonError(id, error.cause as SyntaxError);
  const place = describePlace(loc?.file ?? id, loc?.line, loc && loc.column + 1);
  // Rollup puts a place of its own before the cause, and advice on its plugins after it.
  const cause = error.message
    .replace(/^.*? \(\d+:\d+\): /, "")
    .replace(/ \(Note that you need .*\)/, "")
    .replace(` in ${id}`, "")
    .replace(/"[^"]*dist\/kit\.js"/, '"gameplayer"');
  return new BundleError(`${place}: ${cause}${frame ? `\n${frame}` : ""}`);
}

/** The plugins that find and read a game's modules. */
export function gamePlugins(entry: string, dependencies: Dependencies): Plugin[] {
  const projects = new Projects(entry, dependencies);
  const extensions = [".mjs", ".js", ".json", ".ts", ".tsx"];
  const byNodesRules = nodeResolve({ browser: true, preferBuiltins: false, extensions });
  return [
    resolvePlugin(dependencies, projects),
    // It forgets which files exist only after a good build, yet a failure is often mended by adding one.
    { ...byNodesRules, buildEnd: byNodesRules.generateBundle as () => void },
    sourcePlugin(dependencies, projects),
    dynamicImportsPlugin(dependencies),
    hoistingPlugin,
    json(),
    commonjs({ extensions: [".js", ".cjs", ".cts", ".ts"], ignoreDynamicRequires: true }),
  ];
}

/** Renders a file and all that it imports. Their maps hold the game's own sources, for a debugger to show. */
export async function bundleModules(
  entry: string,
  dependencies: Dependencies,
  { plugins, treeshake }: { plugins: Plugin[]; treeshake: boolean },
): Promise<PreparedModules> {
  try {
    const build = await rollup({
      input: entry,
      cache: false,
      treeshake,
      context: "globalThis",
      plugins: [...plugins, ...gamePlugins(entry, dependencies)],
      // Its warnings are about cycles, `this` and `eval`, all of which work.
      logLevel: "silent",
    });
    const { output } = await build.generate({
      ...MODULE_OUTPUT,
      sourcemap: "hidden",
      sourcemapExcludeSources: true,
      sourcemapPathTransform: (source, mapFile) => path.resolve(path.dirname(mapFile), source),
    });
    const chunks = output.filter((file) => file.type === "chunk");
    const textOf = (file: string) => (isLibrary(file) || !fs.existsSync(file) ? null : readSource(file));
    return {
      entry: chunks.filter((chunk) => chunk.isEntry)[0].fileName,
      modules: chunks.map(toModule).map((module) => {
        // Rollup spells them with forward slashes on Windows too.
        const sources = module.sources.map((source) => path.normalize(source));
        return { ...module, sources, sourcesContent: sources.map(textOf) };
      }),
      libraries: [],
      inputs: [...dependencies.modules],
      warnings: [...dependencies.warnings],
    };
  } catch (error) {
    throw toBundleError(error as RollupError, entry);
  }
}

/** Bundles a game into one classic script, with only what it uses of its libraries. */
export async function bundle(entry: string, placeOf: (file: string) => string): Promise<ShippedScript> {
  const references: FileReference[] = [];
  const plugins = [fileReferencesPlugin(references)];
  const game = await bundleModules(entry, new Dependencies(), { plugins, treeshake: true });
  return { ...assemble(entry, game, [], placeOf), references };
}
