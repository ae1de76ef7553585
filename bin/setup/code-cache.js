import vm from "node:vm";
import { replaceFile } from "./shell.js";

/**
 * Saves V8's compiled form of the API beside its bundle, which spares each start the parsing, and returns that file.
 * V8 tells sources apart by length alone, so this must follow every write of the bundle.
 * @param {string} filename
 * @param {string} code
 */
export function writeCodeCache(filename, code) {
  // Wrapped as src/node/host/context/script-context.ts wraps it.
  const script = new vm.Script(`(function (exports, require, __dirname) {${code}\n})`, { filename });
  const cache = `${filename}.cache`;
  replaceFile(cache, script.createCachedData());
  return cache;
}
