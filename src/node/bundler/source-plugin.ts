import path from "node:path";
import { compileFunction } from "node:vm";
import type { Plugin } from "rollup";
import type { Dependencies } from "./dependencies.js";
import { metaOf } from "./link.js";
import type { Projects } from "./projects.js";
import { isLibrary, isTypeScript, readSourceMap, withoutQuery } from "./source-file.js";
import { needsTranspiling, Transpiler } from "./transpiler.js";
import { TypeExports } from "./type-exports.js";

const NODE_ENV = /(?<![\w$.])process\.env\.NODE_ENV\b(?!\s*=[^=])/g;
/** Files that an import gives the path of, even without `?url`. */
const ASSET = /\.(png|jpe?g|webp|gif|bmp|tga|hdr|ktx2|glb|gltf|wav|ogg|mp3|flac|opus|ttf|otf|woff2?)$/i;

const exporting = (expression: string) => ({ code: `export default ${expression};`, map: { mappings: "" as const } });

function canBeCommonJs(code: string, file: string): boolean {
  if (isTypeScript(file) && !/\b(require\(|module\.exports|exports\.)/.test(code)) return false;
  try {
    if (/\b(await|import\.meta)\b/.test(code)) compileFunction(code.replace(/^#!/, "//"));
    return true;
  } catch {
    return false;
  }
}

/** CommonJS's plugin takes for its own each file with no import or export that has so much as the word "module". */
const markedAsModule = (code: string, file: string): string =>
  /^(import|export)\s/m.test(code) || file.endsWith(".cjs") || canBeCommonJs(code, file) ? code : `${code}\nexport {};`;

/** Reads modules from disk and makes JavaScript of them. */
export function sourcePlugin(dependencies: Dependencies, projects: Projects): Plugin {
  const transpiler = new Transpiler(projects);
  const typeExports = new TypeExports(dependencies, projects, transpiler);
  return {
    name: "gameplayer-source",
    load(id) {
      const file = withoutQuery(id);
      if (!path.isAbsolute(id) || !dependencies.note(file)) return null;
      this.addWatchFile(file);
      if (id.endsWith("?url") || ASSET.test(id)) return exporting("import.meta.filename");
      dependencies.modules.add(file);
      const code = dependencies.read(file);
      if (id.endsWith("?raw")) return exporting(JSON.stringify(code));
      // Packages ask for NODE_ENV, and games have no `process`. The padding keeps columns where they were.
      if (isLibrary(id)) return code.replace(NODE_ENV, (match) => '"production"'.padEnd(match.length));
      return { code, map: readSourceMap(id, code) };
    },
    async transform(source, id) {
      if (!path.isAbsolute(id)) return null;
      // Rollup takes globals such as Image for the browser's and cannot see what the engine's accessors do, so
      // only libraries are shaken: every statement of the game itself stays.
      const moduleSideEffects = isLibrary(id) ? undefined : "no-treeshake";
      if (!/\.[cm]?[jt]sx?$/.test(id)) return { moduleSideEffects };
      const { code, map = null } = needsTranspiling(id, source)
        ? await transpiler.transpile(source, id)
        : { code: source };
      const runnable = isTypeScript(id) ? await typeExports.removeFrom(this, code, id) : code;
      return { code: markedAsModule(runnable, id), map, moduleSideEffects };
    },
    // Only a user's own config asks for another format.
    resolveImportMeta(property, { moduleId, format }) {
      if (format === "system") return null;
      const meta = JSON.stringify(metaOf(withoutQuery(moduleId)));
      return `(${meta})${property === null ? "" : `[${JSON.stringify(property)}]`}`;
    },
  };
}
