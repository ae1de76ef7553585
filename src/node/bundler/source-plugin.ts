import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "rollup";
import type { Dependencies } from "./dependencies.js";
import { isLibrary, isTypeScript, readSource, readSourceMap } from "./source-file.js";
import type { Transpiler } from "./transpiler.js";

const NODE_ENV = /(?<![\w$.])process\.env\.NODE_ENV\b(?!\s*=[^=])/g;

/** Reads modules from disk and makes JavaScript of them. */
export function sourcePlugin(dependencies: Dependencies, transpiler: Transpiler): Plugin {
  return {
    name: "gameplayer-source",
    load(id) {
      if (!path.isAbsolute(id) || !dependencies.note(id)) return null;
      dependencies.modules.push(id);
      this.addWatchFile(id);
      const code = readSource(id);
      // Packages ask for NODE_ENV, and games have no `process`. The padding keeps columns where they were.
      if (isLibrary(id)) return code.replace(NODE_ENV, (match) => '"production"'.padEnd(match.length));
      return { code, map: readSourceMap(id, code) };
    },
    transform(code, id) {
      if (!path.isAbsolute(id)) return null;
      // Rollup takes globals such as Image for the browser's and cannot see what the engine's accessors do, so
      // only libraries are shaken: every statement of the game itself stays.
      const moduleSideEffects = isLibrary(id) ? undefined : "no-treeshake";
      return { ...(isTypeScript(id) ? transpiler.transpile(code, id) : {}), moduleSideEffects };
    },
    resolveImportMeta(property, { moduleId }) {
      const meta = { url: pathToFileURL(moduleId).href, filename: moduleId, dirname: path.dirname(moduleId) };
      return `(${JSON.stringify(meta)})${property === null ? "" : `[${JSON.stringify(property)}]`}`;
    },
  };
}
