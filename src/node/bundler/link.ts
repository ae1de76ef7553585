import { encode } from "@jridgewell/sourcemap-codec";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { withSlashes } from "../../common/platform/paths.js";
import { BUNDLE_HOST, REGISTER, type ModuleMeta } from "../../common/bundles.js";
import { runModules } from "./module-loader.js";
import type { SourceMap } from "./prepared-script.js";

/** One module, rendered so that it can join any bundle as it is. */
export interface RenderedModule {
  /** The same for one file in every build. */
  id: string;
  /** Its file, if it asks for `import.meta`. */
  metaFile?: string;
  exported: string[];
  code: string;
  sources: string[];
  sourcesContent: (string | null)[];
  /** With a group for each line of the code. */
  mappings: string;
  /** The source, line and column of the last mapping. */
  mappingsEnd: [number, number, number];
}

export const metaOf = (file: string): ModuleMeta => ({
  url: pathToFileURL(file).href,
  filename: file,
  dirname: path.dirname(file),
});

/** The `placeOf` for a bundle that finds its modules' folders from its own. */
export const relativeTo = (bundleFile: string) => (file: string) =>
  withSlashes(path.relative(path.dirname(bundleFile), file));

/**
 * Joins modules into one sloppy-mode script, and their maps into one without decoding them. Of two with one id, the
 * first counts.
 * @param placeOf Gives a module's `import.meta`, or its path from the bundle's folder.
 */
export function link(
  entry: string,
  modules: RenderedModule[],
  placeOf: (file: string) => ModuleMeta | string = metaOf,
): { code: string; map: Required<SourceMap> } {
  const json = JSON.stringify;
  const head = `(${String(runModules)})(${json(BUNDLE_HOST)}, ${json(entry)}, (function (gameplayer$begin, ${REGISTER}) {`;
  const code = [head];
  const mappings = [head.replace(/[^\n]/g, "").replaceAll("\n", ";")];
  const sources: string[] = [];
  const sourcesContent: (string | null)[] = [];
  const linked = new Set<string>();
  let [source, line, column] = [0, 0, 0];
  for (const module of modules) {
    if (linked.has(module.id)) continue;
    linked.add(module.id);
    const place = module.metaFile === undefined ? "" : `, ${json(placeOf(module.metaFile))}`;
    code.push(`gameplayer$begin(${json(module.id)}, ${json(module.exported)}${place});`, module.code);
    if (module.sources.length === 0) {
      mappings.push("", module.mappings);
      continue;
    }
    // Mappings are differences. This one, on the line before the module, leads back to where the module's own start.
    mappings.push(encode([[[0, sources.length - source, -line, -column]]]), module.mappings);
    [source, line, column] = module.mappingsEnd;
    source += sources.length;
    sources.push(...module.sources);
    sourcesContent.push(...module.sourcesContent);
  }
  // Unlike `join`, adding copies nothing until the text is read, which takes an error or a debugger.
  const joined = mappings.reduce((all, more) => `${all};${more}`);
  const map = { version: 3, sources, sourcesContent, names: [], mappings: joined };
  code.push("}));\n");
  return { code: code.join("\n"), map };
}
