import path from "node:path";
import { readCached, writeCached } from "./cache.js";
import { isClassicScript } from "./classic-script.js";
import type { PreparedScript } from "./prepared-script.js";
import { readSource, readSourceMap } from "./source-file.js";

export type { PreparedScript, SourceMap } from "./prepared-script.js";
export { rollupPlugin } from "./rollup-plugin.js";

/**
 * Makes a .ts or .js file ready to run. Rollup and TypeScript load only if it is neither a ready bundle nor cached.
 * Types are stripped, not checked.
 * @throws An error named `BundleError`, with file, line and cause.
 */
export async function prepareScript(script: string): Promise<PreparedScript> {
  const file = path.resolve(script);
  const cached = readCached(file);
  if (cached) return cached;

  const code = readSource(file);
  if (isClassicScript(file, code)) return { code, file, map: readSourceMap(file, code), inputs: [file] };

  const { bundle } = await import("./bundle.js");
  const { prepared, signatures } = await bundle(file);
  writeCached(prepared, signatures);
  return prepared;
}

/**
 * Checks a game's types, then writes it as one classic script, with a source map beside it.
 * @throws An error named `BundleError`, with file, line and cause.
 */
export async function buildBundle(entry: string, outFile: string): Promise<void> {
  const { build } = await import("./build.js");
  await build(path.resolve(entry), path.resolve(outFile));
}
