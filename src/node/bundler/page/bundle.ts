import fs from "node:fs";
import path from "node:path";
import type * as Esbuild from "esbuild";
import { type BundleRequest, type ModuleKinds, type PageBundle, SCOPE } from "../../../common/page/bundles.js";
import { contentTypeOf, isOwnUrl, type Site } from "../../../common/page/site.js";
import { BundleError, describePlace } from "../bundle-error.js";
import type { Dependencies } from "../dependencies.js";
import { requireTool } from "../installation.js";
import type { SourceMap } from "../prepared-script.js";
import { isLibrary } from "../source-file.js";
import { environmentOf, MODE } from "./environment.js";
import { expandGlobs } from "./glob-imports.js";
import { EMPTY, FAILING, GIVEN_TEXT, REMOTE, Resolver, SHARED, TEXT } from "./resolver.js";
import { instrument, isCommonJs, loaderOf, META, styleModule, wasmModule, workerModule } from "./source.js";

export interface BuiltBundle extends PageBundle {
  map: SourceMap;
  /** The text of each module that is a script, by its URL, with its file if it has one. */
  scripts: Map<string, { code: string; file?: string }>;
  /** The files that modules have imported the URLs of. */
  assets: string[];
  /** Those that they have imported as workers. */
  workers: string[];
}

const SHADER = /\.(glsl|vert|frag|vs|fs|wgsl)$/i;
const DOWNLOAD_MILLISECONDS = 60_000;
const json = JSON.stringify;
const exporting = (value: string) => ({ contents: `export default ${json(value)};` });

/** Gives esbuild the text of each module, and notes what they were. */
class Loader {
  readonly scripts: BuiltBundle["scripts"] = new Map();
  readonly assets = new Set<string>();
  readonly workers = new Set<string>();
  readonly needs = new Set<string>();
  /** By the names in esbuild's account of its inputs. */
  readonly modules = new Map<string, { url: string; isCommonJs: boolean }>();

  constructor(
    private readonly site: Site,
    private readonly request: BundleRequest,
    private readonly dependencies: Dependencies,
  ) {}

  async load({ path: name, namespace, suffix }: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult | undefined> {
    if (namespace === FAILING) return { contents: `module.exports = {}; throw new TypeError(${json(name)});` };
    if (namespace === EMPTY) return { contents: "module.exports = {};" };
    if (namespace === SHARED) return { contents: `module.exports = ${SCOPE}.exportsOf(${json(name)});` };
    if (namespace === TEXT) return this.#loadText();
    if (namespace === REMOTE) return this.#share(name) ?? this.#script(await download(name), name, `${REMOTE}:${name}`);
    return namespace === "file" ? this.#loadFile(name, suffix) : undefined;
  }

  #loadText(): Esbuild.OnLoadResult {
    const { text, specifier, base } = this.request;
    const { code = "", line = 0, column = 0 } = text ?? {};
    const padded = "\n".repeat(line) + " ".repeat(column) + code;
    return { ...this.#script(padded, isOwnUrl(specifier) ? base : specifier), resolveDir: folderOf(base, this.site) };
  }

  #loadFile(file: string, suffix: string): Esbuild.OnLoadResult | undefined {
    const url = this.site.urlOf(file);
    const query = new URLSearchParams(suffix);
    const { pathname } = new URL(url);
    this.dependencies.note(file);
    if (query.has("worker")) {
      this.workers.add(file);
      return query.has("url") ? exporting(pathname) : { contents: workerModule(url) };
    }
    const isStyle = file.endsWith(".css");
    if (query.has("raw") || (query.has("inline") && isStyle)) return exporting(this.dependencies.read(file));
    if (query.has("inline")) return exporting(`data:${contentTypeOf(file)};base64,${fs.readFileSync(file, "base64")}`);
    if (!query.has("url")) {
      if (file.endsWith(".json")) return undefined;
      if (SHADER.test(file)) return exporting(this.dependencies.read(file));
      if (isStyle) {
        const css = this.dependencies.read(file);
        this.scripts.set(url, { code: css, file });
        return { contents: styleModule(css, url) };
      }
      if (loaderOf(file)) return this.#share(url) ?? this.#loadScript(file, url, suffix);
    }
    this.assets.add(file);
    return query.has("init") ? { contents: wasmModule(url) } : exporting(pathname);
  }

  #loadScript(file: string, url: string, suffix: string): Esbuild.OnLoadResult {
    const text = this.dependencies.read(file);
    this.dependencies.modules.add(file);
    // A library's own map would be read at each build, for sources that few have.
    const code = isLibrary(file)
      ? text.replace(/^\/\/# sourceMappingURL=.*/m, "")
      : expandGlobs(text, file, this.site.root, this.dependencies);
    // A query makes it a module of its own, which can import itself by no name.
    const result = suffix ? { contents: code } : this.#script(code, url, file, file);
    return { ...result, loader: loaderOf(file) };
  }

  #script(source: string, url: string, input?: string, file?: string): Esbuild.OnLoadResult {
    const asCommonJs = file !== undefined && isCommonJs(source, file);
    this.scripts.set(url, { code: source, file });
    if (input) this.modules.set(input, { url, isCommonJs: asCommonJs });
    return { contents: instrument(source, url, asCommonJs) };
  }

  /** Stands in for a module that an earlier bundle has. */
  #share(url: string): Esbuild.OnLoadResult | undefined {
    if (!Object.hasOwn(this.request.known, url)) return undefined;
    this.needs.add(url);
    const from = json(`${SHARED}:${url}`);
    if (this.request.known[url]) return { contents: `module.exports = require(${from});` };
    return { contents: `export * from ${from}; export { default } from ${from};` };
  }
}

async function download(url: string): Promise<string> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_MILLISECONDS) });
    if (!response.ok) throw new Error(`the server says ${response.status}`);
    return (await response.text()).replace(/^\/\/# sourceMappingURL=.*/m, "");
  } catch (error) {
    const { cause, message } = error as Error;
    throw new BundleError(`cannot import ${url}: ${(cause as Error | undefined)?.message ?? message}`);
  }
}

const folderOf = (url: string, site: Site) => (isOwnUrl(url) ? site.placesOf(new URL(".", url).href)[0] : site.root);

/** The modules that the entry leads to by `import` statements alone, and so are sure to run. */
function providedBy({ inputs, outputs }: Esbuild.Metafile, modules: Loader["modules"], root: string): ModuleKinds {
  const kept = Object.values(outputs).find(({ entryPoint }) => entryPoint)?.inputs ?? {};
  const reached = new Set(["<stdin>"]);
  const provides: ModuleKinds = {};
  for (const input of reached) {
    for (const { path: next, kind } of inputs[input]?.imports ?? []) if (kind === "import-statement") reached.add(next);
    const module = modules.get(input) ?? modules.get(path.resolve(root, input));
    if (module && kept[input]?.bytesInOutput) provides[module.url] = module.isCommonJs;
  }
  return provides;
}

function toBundleError({ errors }: Esbuild.BuildFailure, fileOf: (source: string) => string): BundleError {
  const lines = errors.map(({ text, location, detail }) => {
    if (detail instanceof BundleError) return detail.message;
    if (!location || location.file === "<stdin>") return text;
    const column = Buffer.from(location.lineText).toString("utf8", 0, location.column).length + 1;
    const cause = text.replace(/^Could not resolve (".*")/, "cannot import $1: no such file");
    return `${describePlace(fileOf(location.file), location.line, column)}: ${cause}`;
  });
  return new BundleError(lines.join("\n"));
}

/** Bundles a module and all that it imports, but for what is known. esbuild does in a blink what takes rollup seconds. */
export async function bundlePageModule(
  site: Site,
  request: BundleRequest,
  dependencies: Dependencies,
): Promise<BuiltBundle> {
  const { root } = site;
  const { specifier, text, textFile = specifier, base } = request;
  const loader = new Loader(site, request, dependencies);
  const entry = text ? GIVEN_TEXT : specifier.includes("?") ? specifier : (site.fileOf(specifier) ?? specifier);
  const fileOf = (source: string) => {
    if (source.startsWith(`${TEXT}:`)) return textFile;
    return /^[a-z]{2,}:|^</.test(source)
      ? source.replace(`${REMOTE}:`, "")
      : path.resolve(root, source.replace(/\?.*/, ""));
  };
  for (const name of ["package.json", "package-lock.json", "tsconfig.json"]) dependencies.note(path.join(root, name));
  const plugin: Esbuild.Plugin = {
    name: "gameplayer-page",
    setup(build) {
      const resolver = new Resolver(build, site, request, dependencies);
      build.onResolve({ filter: resolver.filter }, (args) => resolver.resolve(args));
      for (const namespace of [TEXT, REMOTE])
        build.onResolve({ filter: /./, namespace }, (args) => resolver.resolve(args));
      build.onLoad({ filter: /./ }, (args) => loader.load(args));
    },
  };
  try {
    const { outputFiles, metafile } = await (requireTool("esbuild") as typeof Esbuild).build({
      stdin: { contents: `import * as all from ${json(entry)}; ${SCOPE}.done(all);`, resolveDir: folderOf(base, site) },
      ...{ bundle: true, write: false, metafile: true, format: "esm", platform: "browser", target: "es2023" },
      ...{ absWorkingDir: root, outfile: path.join(root, "page.js"), sourcemap: "external", sourcesContent: false },
      ...{ jsx: "automatic", logLevel: "silent", legalComments: "none", conditions: ["module", MODE] },
      define: {
        "process.env.NODE_ENV": json(MODE),
        "import.meta.env": json(environmentOf(root, dependencies)),
        "import.meta": META,
      },
      banner: { js: `(async function (${SCOPE}) {"use strict";` },
      footer: { js: "})" },
      plugins: [plugin],
    });
    const [map, code] = [".map", ".js"].map(
      (end) => outputFiles.find((file) => file.path.endsWith(end))?.text as string,
    );
    const parsed = JSON.parse(map) as SourceMap;
    return {
      code,
      map: {
        ...parsed,
        sources: parsed.sources.map((source) => fileOf(source.replace(/(%[\da-f]{2})+/gi, decodeURIComponent))),
      },
      provides: providedBy(metafile, loader.modules, root),
      needs: [...loader.needs].sort(),
      scripts: loader.scripts,
      assets: [...loader.assets],
      workers: [...loader.workers],
    };
  } catch (error) {
    // A failure is often mended by adding a file.
    for (const file of dependencies.modules) if (!isLibrary(file)) dependencies.note(path.dirname(file) + path.sep);
    throw (error as Esbuild.BuildFailure).errors ? toBundleError(error as Esbuild.BuildFailure, fileOf) : error;
  }
}
