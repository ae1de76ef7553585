import fs from "node:fs";
import path from "node:path";
import { placeIn, scriptKind, tokenize, withPlainLines } from "../../../common/page/html-tokens.js";
import { extendImportMap, isUrlLike, mapImport } from "../../../common/page/import-map.js";
import { hasModuleSyntax, inlineModuleUrl, type ModuleKinds, packedKey } from "../../../common/page/bundles.js";
import type { ImportMap, ScriptText } from "../../../common/page/link.js";
import { isOwnUrl, Site } from "../../../common/page/site.js";
import { BundleError, describePlace } from "../bundle-error.js";
import { Dependencies } from "../dependencies.js";
import type { ShippedPage } from "../prepared-script.js";
import { bundlePageModule } from "./bundle.js";
import { mentionsIn } from "./mentions.js";
import { loaderOf } from "./source.js";

/** The attribute by which each tag names a file that is of use with no HTML painted. */
const LINKS: Partial<Record<string, string>> = { script: "src", link: "href", img: "src", audio: "src", source: "src" };
const LITERAL_IMPORT = /(?<![\w$.])import\s*\(\s*["'`]([^"'`$\n]+)["'`]\s*\)/g;

/** Finds all that a page may ask for as it runs, since a pack has no bundler. */
class Shipment {
  readonly result: ShippedPage;
  readonly #dependencies = new Dependencies();
  readonly #importMap: ImportMap = { imports: {}, scopes: {} };
  readonly #known: ModuleKinds = {};
  /** What the page may run later than its own scripts, and so may share their modules. */
  readonly #later: (() => Promise<void>)[] = [];
  readonly #texts = new Set<string>();
  readonly #files = new Set<string>();
  #base: string;

  constructor(
    private readonly page: string,
    private readonly site: Site,
  ) {
    this.#base = site.urlOf(page);
    this.result = { file: page, code: "", inputs: [], warnings: [], files: [], bundles: {} };
  }

  async gather(included: string[]): Promise<ShippedPage> {
    const html = withPlainLines(this.#dependencies.read(this.page));
    for (const [specifier, text] of this.#readPage(html)) {
      Object.assign(this.#known, await this.#bundle(specifier, false, text));
    }
    for (const file of included) this.#addScript(file, [false, true]);
    for (const task of this.#later) {
      await task().catch((error: Error) => this.result.warnings.push(`a script is left out. ${error.message}`));
    }
    this.result.warnings.push(...this.#dependencies.warnings);
    const files = [...this.#files];
    return {
      ...this.result,
      files,
      code: [html, ...this.#texts].join("\n"),
      inputs: [this.page, ...this.#dependencies.modules, ...files],
    };
  }

  /** Takes in what the tags name, and returns the modules. */
  #readPage(html: string): [specifier: string, text?: ScriptText][] {
    const modules: [string, ScriptText?][] = [];
    const tokens = tokenize(html);
    for (const [index, token] of tokens.entries()) {
      if (token.type !== "open") continue;
      const { name, attributes } = token;
      const next = tokens[index + 1];
      const text = { code: next?.type === "text" ? next.text : "", ...placeIn(html, token.end) };
      const link = attributes[LINKS[name] ?? ""];
      const url = link && URL.canParse(link, this.#base) ? new URL(link, this.#base).href : undefined;
      const kind = name === "script" ? scriptKind(attributes.type) : undefined;
      if (name === "base" && attributes.href) this.#base = new URL(attributes.href, this.#base).href;
      if (kind === "importmap") extendImportMap(this.#importMap, text.code, this.#base);
      else if (kind === "module" && url) modules.push([url]);
      else if (kind === "module" && text.code) modules.push([inlineModuleUrl(this.site.urlOf(this.page), text), text]);
      else if (url) this.#addLinked(url, kind !== undefined, text.line);
      else if (kind || name === "style") this.#scan(text.code, this.page, false);
    }
    return modules;
  }

  #addLinked(url: string, isScript: boolean, line: number): void {
    const file = this.site.fileOf(url);
    if (file) return this.#addFile(file);
    if (!isScript) return;
    if (isOwnUrl(url))
      throw new BundleError(`${describePlace(this.page, line + 1)}: there is no ${new URL(url).pathname}`);
    this.result.warnings.push(`the page loads ${url}, so a player needs the network`);
    // Nobody knows what it will use.
    this.#texts.add('"2d" "webgl" Audio');
  }

  #addFile(file: string): void {
    if (this.#files.has(file)) return;
    this.#files.add(file);
    if (/\.(c?js|css)$/.test(file) && fs.statSync(file).isFile())
      this.#scan(this.#dependencies.read(file), file, false);
  }

  /** A script that is asked for as the page runs, by the page or as a worker. One that is no module goes as it is. */
  #addScript(file: string, asWorker: boolean[]): void {
    if (fs.statSync(file).isDirectory()) {
      const names = fs.readdirSync(file).filter((name) => !/^(\.|node_modules$)/.test(name));
      return names.forEach((name) => this.#addScript(path.join(file, name), asWorker));
    }
    if (!loaderOf(file) || /\.d\.[cm]?ts$/.test(file)) return;
    if (/\.[cm]?js$/.test(file) && !hasModuleSyntax(this.#dependencies.read(file))) return this.#addFile(file);
    for (const isWorker of asWorker)
      this.#later.push(() => this.#bundle(this.site.urlOf(file), isWorker).then(() => {}));
  }

  #scan(code: string, file: string, isBundled: boolean): void {
    if (this.#texts.has(code)) return;
    this.#texts.add(code);
    const roles = [
      ...(/\bimport\s*\(|["']module["']/.test(code) ? [false] : []),
      ...(/Worker/.test(code) ? [true] : []),
    ];
    for (const mention of mentionsIn(code, file, path.dirname(this.page), this.site.root)) {
      if (mention.isBundled) continue;
      if (loaderOf(mention.file)) this.#addScript(mention.file, roles);
      else this.#addFile(mention.file);
    }
    for (const [, specifier] of isBundled ? [] : code.matchAll(LITERAL_IMPORT)) {
      const base = file === this.page ? this.#base : this.site.urlOf(file);
      const name = isUrlLike(specifier) ? new URL(specifier, base).href : specifier;
      this.#later.push(() => this.#bundle(mapImport(name, base, this.#importMap) ?? name, false).then(() => {}));
    }
  }

  async #bundle(specifier: string, isWorker: boolean, text?: ScriptText): Promise<ModuleKinds> {
    const key = packedKey(specifier, isWorker);
    if (this.result.bundles[key] || (!isWorker && this.#known[specifier] === false)) return {};
    const importMap = isWorker ? { imports: {}, scopes: {} } : this.#importMap;
    const request = {
      specifier,
      base: this.#base,
      text,
      textFile: this.page,
      importMap,
      known: isWorker ? {} : this.#known,
    };
    const { scripts, assets, workers, ...bundle } = await bundlePageModule(this.site, request, this.#dependencies);
    this.result.bundles[key] = bundle;
    for (const { code, file = this.page } of scripts.values()) this.#scan(code, file, true);
    for (const asset of assets) this.#addFile(asset);
    for (const worker of workers) this.#addScript(worker, [true]);
    return bundle.provides;
  }
}

/** A site that gives each file outside its root a place within, and finds it again by that. */
class PackedSite extends Site {
  readonly #outside = new Map<string, string>();

  override urlOf(file: string): string {
    const url = super.urlOf(file);
    this.#outside.set(url, file);
    return url;
  }

  override fileOf(url: string): string | undefined {
    return this.#outside.get(url) ?? super.fileOf(url);
  }
}

export function gatherPage(
  page: string,
  root: string,
  placeOf: (file: string) => string,
  included: string[],
): Promise<ShippedPage> {
  return new Shipment(page, new PackedSite(root, placeOf)).gather(included);
}
