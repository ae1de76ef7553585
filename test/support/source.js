import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";

const require = createRequire(import.meta.url);

/** The exports of a module of src/, for logic that no command can reach on this system. */
export function loadSource(file) {
  const { outputFiles } = require("esbuild").buildSync({
    entryPoints: [fileURLToPath(new URL(`../../src/${file}`, import.meta.url))],
    bundle: true,
    platform: "node",
    packages: "external",
    write: false,
  });
  const [module, dist] = [{}, fileURLToPath(new URL("../../dist", import.meta.url))];
  compileFunction(outputFiles[0].text, ["module", "require", "__dirname"])(module, require, dist);
  return module.exports;
}
