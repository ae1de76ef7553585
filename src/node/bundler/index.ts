import path from "node:path";
import { readCached, writeCached } from "./cache.js";
import { isClassicScript } from "./classic-script.js";
import { Dependencies } from "./dependencies.js";
import type { PreparedScript } from "./prepared-script.js";
import { readSource, readSourceMap } from "./source-file.js";

export type { PreparedScript, SourceMap } from "./prepared-script.js";
export { rollupPlugin } from "./rollup-plugin.js";

let isWarm = false;

/**
 * Makes a .ts or .js file ready to run. Rollup and TypeScript load only if it is neither a ready bundle nor cached.
 * Types are stripped, not checked.
 * @param watch Is told of each file that the outcome depends on, even a failure. It also keeps the bundler warm.
 * @throws An error named `BundleError`, with file, line and cause.
 */
export async function prepareScript(
  script: string,
  watch?: (file: string, signature: string) => void,
): Promise<PreparedScript> {
  const file = path.resolve(script);
  const dependencies = new Dependencies();
  try {
    // A watcher pays for loading the bundler at its start, rather than at the first save.
    const cached = watch && !isWarm ? undefined : readCached(file);
    if (cached) {
      Object.assign(dependencies.signatures, cached.signatures);
      return cached.prepared;
    }

    dependencies.note(file);
    const code = readSource(file);
    if (isClassicScript(file, code)) return { code, file, map: readSourceMap(file, code), inputs: [file] };

    const { bundle } = await import("./bundle.js");
    isWarm = true;
    const { prepared, signatures } = await bundle(file, dependencies, watch !== undefined);
    writeCached(prepared, signatures);
    return prepared;
  } finally {
    for (const [input, signature] of Object.entries(dependencies.signatures)) watch?.(input, signature);
  }
}

/**
 * Checks a game's types, then writes it as one classic script, with a source map beside it.
 * @throws An error named `BundleError`, with file, line and cause.
 */
export async function buildBundle(entry: string, outFile: string): Promise<void> {
  const { build } = await import("./build.js");
  await build(path.resolve(entry), path.resolve(outFile));
}
