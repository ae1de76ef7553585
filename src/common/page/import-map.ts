import type { ImportMap } from "./link.js";

export const isUrlLike = (specifier: string): boolean => /^(\.{0,2}\/|[a-z][a-z\d+.-]*:)/i.test(specifier);

function lookUp(name: string, entries: Record<string, string>): string | undefined {
  if (Object.hasOwn(entries, name)) return entries[name];
  const [prefix] = Object.keys(entries)
    .filter((key) => key.endsWith("/") && name.startsWith(key))
    .sort((a, b) => b.length - a.length);
  return prefix === undefined ? undefined : entries[prefix] + name.slice(prefix.length);
}

/** The URL that an import map gives to a bare name or an absolute URL, for the module at `base`. */
export function mapImport(name: string, base: string, { imports, scopes }: ImportMap): string | undefined {
  const inReach = Object.keys(scopes)
    .filter((scope) => scope === base || (scope.endsWith("/") && base.startsWith(scope)))
    .sort((a, b) => b.length - a.length);
  for (const entries of [...inReach.map((scope) => scopes[scope]), imports]) {
    const url = lookUp(name, entries);
    if (url !== undefined) return url;
  }
  return undefined;
}

/** Adds the text of a `<script type="importmap">` to `map`. What is mapped already stays. */
export function extendImportMap(map: ImportMap, json: string, base: string): void {
  const add = (entries: Record<string, string>, given: unknown) => {
    for (const [key, value] of Object.entries(given ?? {})) {
      if (typeof value !== "string" || !isUrlLike(value)) {
        throw new TypeError(`The import map gives "${key}" no URL. Begin a relative one with "./"`);
      }
      entries[isUrlLike(key) ? new URL(key, base).href : key] ??= new URL(value, base).href;
    }
  };
  let parsed;
  try {
    parsed = JSON.parse(json) as Partial<ImportMap> | null;
  } catch (error) {
    throw new SyntaxError(`The import map is not JSON: ${(error as Error).message}`);
  }
  add(map.imports, parsed?.imports);
  for (const [scope, entries] of Object.entries(parsed?.scopes ?? {})) {
    add((map.scopes[new URL(scope, base).href] ??= {}), entries);
  }
}
