import path from "node:path";
import type { Plugin } from "rollup";
import { overwrite, textOf, UNKNOWN, walk } from "./ast.js";
import type { Dependencies } from "./dependencies.js";
import { findModule } from "./find-module.js";
import { PathPattern } from "./path-pattern.js";
import { isLibrary } from "./source-file.js";

/** As long as `import`, whose place it takes. */
const CHOOSER = "$load$";
const COMPUTED_IMPORT = /\bimport\s*\((?!\s*(["'])[^"'\n]*\1\s*\))/;
const MODULE = /\.([cm]?[jt]sx?|json)$/;
/** Files beside a game's modules that belong to its tools. */
const NO_MODULE = /\.(d|test|spec|config)\.[cm]?[jt]sx?$|\/(tsconfig[^/]*|package(-lock)?)\.json$/;

const isRelative = (text: string) => /^\.\.?\//.test(text);

/** The ways in which an import may name a file. */
function spellingsOf(file: string): string[] {
  const stem = file.replace(MODULE, "");
  return [file, file.replace(/\.([cm]?)tsx?$/, ".$1js"), stem, stem.replace(/\/index$/, "")];
}

function specifiersMatching(text: string, folder: string, dependencies: Dependencies): string[] {
  const [file, query] = text.split(/(?=\?(?:raw|url)$)/);
  const pattern = new PathPattern(file);
  const files = pattern.filesInReach(folder, dependencies, 1);
  if (query) return files.filter((one) => pattern.matches(one)).map((one) => one + query);
  const modules = files.filter((one) => MODULE.test(one) && !NO_MODULE.test(one));
  return modules.flatMap(spellingsOf).filter((one) => pattern.matches(one));
}

/**
 * Bundles what an `import()` of a computed path can mean: the files that fit the fixed parts of the path or, if it has
 * none, those that the module names in its strings.
 */
export function dynamicImportsPlugin(dependencies: Dependencies): Plugin {
  return {
    name: "gameplayer-dynamic-imports",
    transform(code, id) {
      if (!path.isAbsolute(id) || !MODULE.test(id) || id.endsWith(".json") || !COMPUTED_IMPORT.test(code)) return null;
      const folder = path.dirname(id);
      const calls: { start: number; text: string }[] = [];
      const strings: string[] = [];
      walk(this.parse(code, { allowReturnOutsideFunction: true }), (node) => {
        if (node.type === "ImportExpression") calls.push({ start: node.start, text: textOf(node.source) });
        else if (["Literal", "TemplateLiteral", "BinaryExpression"].includes(node.type)) strings.push(textOf(node));
      });
      const computed = calls.filter(({ text }) => text.includes(UNKNOWN));
      const isModule = (text: string) => MODULE.test(findModule(path.resolve(folder, text), dependencies) ?? "");
      const meanings = (text: string): string[] => {
        if (!text.includes(UNKNOWN)) return isModule(text) ? [text] : [];
        return specifiersMatching(text, folder, dependencies);
      };
      // A library's computed paths mostly lead to what only Node or a browser has.
      const named = isLibrary(id) ? [] : strings.filter((text) => isRelative(text) && !text.endsWith("/"));
      const specifiers = computed.flatMap(({ text }) => (isRelative(text) ? [text] : named).flatMap(meanings));
      if (specifiers.length === 0) return null;

      const cases = [...new Set(specifiers)].map((one) => JSON.stringify(one));
      const chooser = `function ${CHOOSER}(path) { switch (String(path)) {
${cases.map((one) => `case ${one}: return import(${one});`).join("\n")}
default: return import(path); } }`;
      const redirected = computed.reduce(
        (text, { start }) => overwrite(text, start, start + CHOOSER.length, CHOOSER),
        code,
      );
      return { code: `${redirected}\n${chooser}\n`, map: null };
    },
  };
}
