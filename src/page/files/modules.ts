import { extendImportMap, isUrlLike, mapImport } from "../../common/page/import-map.js";
import type { ImportMap, ScriptText } from "../../common/page/link.js";
import { host } from "../core/host.js";
import { utf8 } from "./blob.js";
import { address, notFound, readAtHand, resolveUrl } from "./resources.js";

const importMap: ImportMap = { imports: {}, scopes: {} };

export const addImportMap = (json: string): void => extendImportMap(importMap, json, address.base());

/** A URL, or a bare name that the import map does not know, which is left to the bundler. */
export function resolveImport(specifier: string, base: string): string {
  const name = isUrlLike(specifier)
    ? resolveUrl(specifier, /^(blob|data):/.test(base) ? address.base() : base)
    : specifier;
  return mapImport(name, base, importMap) ?? name;
}

/** Gives what runs the module. */
export async function prepareModule(
  specifier: string,
  base: string,
  text?: ScriptText,
): Promise<() => Promise<unknown>> {
  if (!text && /^(blob|data):/.test(specifier)) {
    const resource = readAtHand(specifier);
    if (!resource) throw notFound(specifier);
    text = { code: utf8(resource.bytes), line: 0, column: 0 };
  }
  return host.track(host.prepareModule({ specifier, base, text, importMap }));
}

/** What `import()` does. */
export async function importModule(specifier: unknown, base: string): Promise<unknown> {
  return (await prepareModule(resolveImport(String(specifier), base), base))();
}
