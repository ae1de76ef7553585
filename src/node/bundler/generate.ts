import fs from "node:fs";
import path from "node:path";
import type { OutputChunk, OutputOptions, RollupBuild, RollupError } from "rollup";
import type { SourceMap } from "./prepared-script.js";
import { isLibrary, readSource } from "./source-file.js";

const OUTPUT: OutputOptions = {
  strict: false,
  indent: false,
  inlineDynamicImports: true,
  generatedCode: "es2015",
  sourcemap: "hidden",
  sourcemapExcludeSources: true,
  sourcemapPathTransform: (source, mapFile) => path.resolve(path.dirname(mapFile), source),
};

/**
 * A classic script cannot await, but frames wait for `init`. So modules with top-level await run in an async
 * function, and the host gets an `init` that waits for them before it calls theirs.
 */
const AWAITING_WRAPPER = {
  banner: `(function (register, runModules) {
let init;
const done = runModules((name, fn) => (name === "init" && typeof fn === "function" ? void (init = fn) : register(name, fn)));
register("init", (width, height) => done.then(() => init?.(width, height)));
})(setCallback, (setCallback) => (async function () {`,
  footer: "})());",
};

async function render(build: RollupBuild): Promise<OutputChunk> {
  try {
    return (await build.generate({ ...OUTPUT, format: "iife" })).output[0];
  } catch (error) {
    if ((error as RollupError).code !== "INVALID_TLA_FORMAT") throw error;
    return (await build.generate({ ...OUTPUT, ...AWAITING_WRAPPER, format: "es" })).output[0];
  }
}

/** Renders modules as one sloppy-mode script. Its map holds the game's own sources, for error reports to quote. */
export async function generate(build: RollupBuild): Promise<{ code: string; map?: SourceMap }> {
  const { code, map } = await render(build);
  if (!map) return { code };
  const { sources, names, mappings } = map;
  const sourcesContent = sources.map((file) => (isLibrary(file) || !fs.existsSync(file) ? null : readSource(file)));
  return { code, map: { version: 3, sources, sourcesContent, names, mappings } };
}
