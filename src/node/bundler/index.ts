import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { spelledAsOnDisk } from "../../common/platform/paths.js";
import { isClassicScript } from "./classic-script.js";
import { Dependencies } from "./dependencies.js";
import { assemble, findLibrary, preparedGames } from "./prepared-modules.js";
import type { PreparedScript, ShippedPage, ShippedScript } from "./prepared-script.js";
import { readSourceMap } from "./source-file.js";

export type { PreparedScript, ShippedScript, SourceMap } from "./prepared-script.js";
export { preparePageModule, type PreparedPageBundle } from "./page/prepare.js";
export { rollupPlugin } from "./rollup-plugin.js";

let isWarm = false;

const entryAt = (script: string) => spelledAsOnDisk(path.resolve(script));

function fromCache(file: string, dependencies: Dependencies): PreparedScript | undefined {
  const game = preparedGames.read(file);
  const libraries = game?.value.libraries.flatMap((library) => findLibrary(library)?.value ?? []) ?? [];
  if (!game || libraries.length < game.value.libraries.length) return undefined;
  dependencies.adopt(game.signatures);
  return assemble(file, game.value, libraries);
}

function asItIs(file: string, dependencies: Dependencies): PreparedScript | undefined {
  const code = dependencies.read(file);
  if (!isClassicScript(file, code)) return undefined;
  return { code, file, map: readSourceMap(file, code), inputs: [file], warnings: [...dependencies.warnings] };
}

/**
 * Makes a .ts or .js file ready to run. Rollup and esbuild load only if it is neither a ready bundle nor cached.
 * Types are stripped, not checked.
 * @param watch Is told of each file that the outcome depends on, even a failure.
 * @throws An error named `BundleError`, with file, line and cause.
 */
export async function prepareScript(
  script: string,
  watch?: (file: string, signature: string) => void,
): Promise<PreparedScript> {
  const file = entryAt(script);
  const dependencies = new Dependencies();
  try {
    // A watcher pays for loading the bundler at its start, rather than at the first save.
    const ready = (watch && !isWarm ? undefined : fromCache(file, dependencies)) ?? asItIs(file, dependencies);
    if (ready) return ready;
    const { prepareGame } = await import("./libraries.js");
    isWarm = true;
    return await prepareGame(file, dependencies);
  } finally {
    if (watch) for (const [input, signature] of Object.entries(dependencies.signatures)) watch(input, signature);
  }
}

/**
 * Bundles a game for another place or machine, with only what it uses of its libraries.
 * @param placeOf Gives the path that a module will have from the bundle's folder, for its `import.meta`.
 * @throws An error named `BundleError`, with file, line and cause.
 */
export async function shipScript(script: string, placeOf: (file: string) => string): Promise<ShippedScript> {
  const file = entryAt(script);
  const ready = asItIs(file, new Dependencies());
  return ready ? { ...ready, references: [] } : (await import("./bundle.js")).bundle(file, placeOf);
}

/**
 * Bundles all the modules that a page may ask for, and finds the files that it names.
 * @param placeOf Gives the path that a file outside `root` will have within it.
 * @param included Files and folders whose scripts may be imported by paths that are worked out as the page runs.
 * @throws An error named `BundleError`, with file, line and cause.
 */
export async function shipPage(
  page: string,
  root: string,
  placeOf: (file: string) => string,
  included: string[],
): Promise<ShippedPage> {
  const { gatherPage } = await import("./page/ship.js");
  const [file, folder, ...more] = [page, root, ...included.filter(existsSync)].map((each) => realpathSync(each));
  return gatherPage(file, folder, placeOf, more);
}

/**
 * Checks a game's types, then writes it as one classic script, with a source map beside it. Resolves to its warnings.
 * @throws An error named `BundleError`, with file, line and cause.
 */
export async function buildBundle(entry: string, outFile: string): Promise<string[]> {
  const { build } = await import("./build.js");
  return build(entryAt(entry), path.resolve(outFile));
}
