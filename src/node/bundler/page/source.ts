import path from "node:path";
import { compileFunction } from "node:vm";
import type { Loader } from "esbuild";
import { IMPORT_CALL, SCOPE } from "../../../common/page/bundles.js";

/** What `import.meta` is defined as. */
export const META = "gameplayer$meta";
/** By which a module imports itself. */
export const SELF = "gameplayer:self";

const json = JSON.stringify;

/** The start of a call's argument, if that is a plain string which names something that can be bundled. */
const BUNDLED_ARGUMENT = /\s*\(\s*(\/\*[^]*?\*\/\s*)*(["'`])(?!(https?|blob|data):)[^"'`$\n]*\2\s*[,)]/y;

export function loaderOf(file: string): Loader | undefined {
  const [, language, x = ""] = /^\.[cm]?([jt]s)(x)?$/i.exec(path.extname(file)) ?? [];
  return language ? (`${language}${x}`.toLowerCase() as Loader) : undefined;
}

export function isCommonJs(code: string, file: string): boolean {
  if (/\.c[jt]s$/.test(file)) return true;
  if (
    !file.endsWith(".js") ||
    !/\bmodule\.exports\b|\bexports[.[,)]|\btypeof (module|exports)\b|\brequire\(/.test(code)
  )
    return false;
  if (!/\b(import|export|await)\b/.test(code)) return true;
  try {
    compileFunction(code.replace(/^#!/, "//"));
    return true;
  } catch {
    return false;
  }
}

/**
 * Gives a module its own `import.meta` and `import()`, and has it register. Lines and columns stay as they are, but in
 * the first line.
 */
export function instrument(source: string, url: string, asCommonJs: boolean): string {
  let importsAtRunTime = false;
  const body = source.replace(/^#!/, "//").replace(IMPORT_CALL, (word, at: number) => {
    BUNDLED_ARGUMENT.lastIndex = at + word.length;
    if (BUNDLED_ARGUMENT.test(source)) return word;
    importsAtRunTime = true;
    return "$mport";
  });
  const parts = [
    body.includes("import.meta") ? `var ${META} = ${SCOPE}.meta(${json(url)});${body}` : body,
    importsAtRunTime ? `;function $mport(specifier) { return ${SCOPE}.import(specifier, ${json(url)}); }` : "",
    asCommonJs
      ? `;${SCOPE}.register(${json(url)}, module.exports);`
      : `;import * as gameplayer$self from ${json(SELF)}; ${SCOPE}.register(${json(url)}, gameplayer$self);`,
  ];
  return parts.join("\n");
}

/** A style sheet as a module. The classes of a CSS module keep their names. */
export function styleModule(css: string, url: string): string {
  const isModule = url.endsWith(".module.css");
  const names = isModule ? Array.from(css.matchAll(/\.(-?[a-z_][\w-]*)/gi), ([, name]) => [name, name]) : [];
  const text = isModule ? css.replace(/:(?:global|local)\(([^()]*)\)/g, "$1") : css;
  return `${SCOPE}.addStyle(${json(text)}, ${json(url)}); export default ${json(Object.fromEntries(names))};`;
}

export const workerModule = (url: string): string =>
  `export default function (options) { return new Worker(${json(url)}, { ...options, type: "module" }); }`;

export const wasmModule = (url: string): string =>
  `export default async (imports) => (await WebAssembly.instantiateStreaming(fetch(${json(url)}), imports)).instance;`;
