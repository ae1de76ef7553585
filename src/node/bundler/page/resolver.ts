import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import type { OnResolveArgs, OnResolveResult, PluginBuild } from "esbuild";
import { isUrlLike, mapImport } from "../../../common/page/import-map.js";
import type { BundleRequest } from "../../../common/page/bundles.js";
import { isOwnUrl, type Site } from "../../../common/page/site.js";
import { packageName } from "../aliases.js";
import type { Dependencies } from "../dependencies.js";
import { DIST } from "../installation.js";
import { SELF } from "./source.js";

/** The kinds of module that are no file, by esbuild's namespaces. The first three have URLs for paths. */
export const [TEXT, REMOTE, SHARED, FAILING, EMPTY] = ["text", "remote", "shared", "failing", "empty"];
/** By which the bundle imports the text that it was given. */
export const GIVEN_TEXT = "gameplayer:text";

const BY_ESBUILD = Symbol("byEsbuild");

/** Finds modules as a browser does, by the import map, and then as Vite does. */
export class Resolver {
  constructor(
    private readonly build: PluginBuild,
    private readonly site: Site,
    private readonly request: BundleRequest,
    private readonly dependencies: Dependencies,
  ) {}

  /** The specifiers that esbuild cannot be left alone with. It is many times faster with the rest. */
  get filter(): RegExp {
    const { imports, scopes } = this.request.importMap;
    const mapsUrls = [imports, ...Object.values(scopes)].flatMap(Object.keys).some(isUrlLike);
    return mapsUrls ? /./ : /^[^.]|[?#%]/;
  }

  async resolve(args: OnResolveArgs): Promise<OnResolveResult | undefined> {
    const { path: specifier, importer, namespace, kind } = args;
    if (args.pluginData === BY_ESBUILD) return undefined;
    if (specifier === SELF) return { path: importer, namespace };
    if (specifier === GIVEN_TEXT) return { path: this.request.specifier, namespace: TEXT };
    if (specifier.startsWith(`${SHARED}:`)) return { path: specifier.slice(`${SHARED}:`.length), namespace: SHARED };
    const isEntry = importer === "<stdin>";
    // As a path, so that esbuild looks for the tsconfig.json that goes with it.
    if (isEntry && path.isAbsolute(specifier)) return undefined;
    const result = await this.#find(args, isEntry || namespace === TEXT ? this.request.base : this.#urlOf(args));
    if (typeof result !== "string") return result;
    // What is imported on demand fails only then, and packages try for what they can do without.
    const message = `cannot import "${specifier}": ${result}`;
    return kind === "import-statement" ? { errors: [{ text: message }] } : { path: message, namespace: FAILING };
  }

  #urlOf({ importer, namespace }: OnResolveArgs): string {
    return namespace === REMOTE ? importer : this.site.urlOf(importer);
  }

  /** A string is the cause of a failure. */
  async #find(args: OnResolveArgs, base: string): Promise<OnResolveResult | string | undefined> {
    const { path: specifier, namespace, resolveDir } = args;
    if (specifier.startsWith("data:")) return undefined;
    if (specifier.startsWith("node:")) return this.#findPackage(args);
    const name = isUrlLike(specifier) && URL.canParse(specifier, base) ? new URL(specifier, base).href : specifier;
    const url = mapImport(name, base, this.request.importMap) ?? name;
    if (!isUrlLike(url)) return this.#findPackage(args);
    if (!isOwnUrl(url)) return /^https?:/.test(url) ? { path: url, namespace: REMOTE } : "it is no file";
    const isAsWritten = url === name && specifier.startsWith(".") && namespace === "file";
    const suffix = new URL(url).search;
    const file = isAsWritten && !specifier.includes("%") ? undefined : this.site.fileOf(url);
    if (file) return { path: fs.realpathSync(file), suffix };
    // It may lack its extension.
    const places = isAsWritten ? [specifier.replace(/[?#].*/, "")] : this.site.placesOf(url);
    for (const place of places) {
      const found = await this.#byEsbuild(place, resolveDir, args);
      if (found) return isAsWritten && !/[?#]/.test(specifier) ? undefined : { ...found, suffix };
      this.dependencies.note(path.resolve(resolveDir, place));
    }
    return url === name
      ? "no such file"
      : `the import map leads to ${new URL(url).pathname}, and there is no such file`;
  }

  async #findPackage(args: OnResolveArgs): Promise<OnResolveResult | string | undefined> {
    const [, name, suffix = ""] = /^(.+?)(\?.*)?$/s.exec(args.path) as string[];
    const found = await this.#byEsbuild(name, args.resolveDir, args);
    if (found) return suffix ? { ...found, suffix } : undefined;
    // As games do, a page that has no three of its own gets ours.
    const ours = packageName(name) === "three" && (await this.#byEsbuild(name, DIST, args));
    if (ours) return { ...ours, suffix };
    if (isBuiltin(name) && args.importer.includes("node_modules")) return { path: name, namespace: EMPTY };
    if (isBuiltin(name)) return "pages have no access to Node's modules";
    return `install the package with "npm install ${packageName(name)}", or name it in an import map`;
  }

  async #byEsbuild(specifier: string, resolveDir: string, { kind, importer }: OnResolveArgs) {
    const result = await this.build.resolve(specifier, { kind, importer, resolveDir, pluginData: BY_ESBUILD });
    return result.errors.length > 0 ? undefined : { path: result.path, sideEffects: result.sideEffects };
  }
}
