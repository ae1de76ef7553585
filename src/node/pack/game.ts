import fs from "node:fs";
import path from "node:path";
import { isWithin } from "../../common/platform/paths.js";
import type { ShippedPage, ShippedScript, SourceMap } from "../bundler/prepared-script.js";
import { copy, readManifest, writeFile, type Warn } from "./files.js";
import type { GameLayout } from "./layout.js";
import { isPack } from "./output.js";
import { writePage } from "./page.js";

const ALWAYS_PACKED = ["assets", "gamecontrollerdb.txt"];

/**
 * The game's own part of a pack. It mirrors the game's package, since both relative paths and the name of the saves
 * follow from where the script lies in it.
 */
export class PackedGame {
  readonly name: string;
  readonly #roots: string[];
  readonly #home: string;
  readonly #assets: string[];

  constructor(
    private readonly script: ShippedScript | ShippedPage,
    private readonly layout: GameLayout,
    include: string[],
    private readonly warn: Warn,
  ) {
    this.#roots = layout.roots;
    this.#home = layout.home;
    const names = "bundles" in script ? [...ALWAYS_PACKED, "public"] : ALWAYS_PACKED;
    const usual = this.#roots.flatMap((root) => names.map((name) => path.join(root, name)));
    const defaults = usual.filter((file) => fs.existsSync(file));
    this.#assets = [...defaults, ...include.map((file) => this.#checkIncluded(file))];
    const { name } = readManifest(this.#home);
    this.name =
      typeof name === "string" && name ? name : `${path.basename(this.#home)}-${path.parse(script.file).name}`;
    if (this.name !== name) warn(`no package.json names the game, so its saves go by the name "${this.name}"`);
  }

  /** Writes it into `folder`, and returns the path of the bundle or the page. */
  write(folder: string): string {
    const placeOf = (file: string) => path.join(folder, this.layout.placeOf(file));
    const keep = (file: string) => !/^(\.|node_modules$)/.test(path.basename(file)) && !isPack(file);
    for (const asset of this.#assets) copy(asset, placeOf(asset), keep);
    const { version } = readManifest(this.#home);
    const writeManifest = () =>
      writeFile(path.join(folder, "package.json"), `${JSON.stringify({ name: this.name, version })}\n`);
    if ("bundles" in this.script) {
      const page = writePage(this.script, { placeOf, keep, portableMap: (map) => this.#portableMap(map) });
      writeManifest();
      return page;
    }
    for (const { module, path: relative } of this.script.references) {
      const [from, to] = [module, placeOf(module)].map((file) => path.resolve(path.dirname(file), relative));
      if (isWithin(folder, to)) copy(from, to, keep);
      else this.warn(`${module} names "${relative}", which a player will not have: keep it within ${this.#home}`);
    }

    writeManifest();
    const { code, file, map } = this.script;
    const { dir, name } = path.parse(placeOf(file));
    const bundle = path.join(dir, `${name}.js`);
    writeFile(bundle, map ? `${code}\n//# sourceMappingURL=${encodeURIComponent(name)}.js.map\n` : code);
    if (map) writeFile(`${bundle}.map`, this.#portableMap(map));
    this.#warnOfMissingAssets(placeOf);
    return bundle;
  }

  #checkIncluded(given: string): string {
    const file = path.resolve(given);
    if (!fs.existsSync(file)) throw new Error(`cannot include ${given}: no such file or folder`);
    if (!isWithin(this.#home, file)) {
      throw new Error(`cannot include ${given}: it is outside the game's folder ${this.#home}. Link to it from there`);
    }
    return file;
  }

  /** Errors keep their files and lines, while the sources and this machine's folders stay behind. */
  #portableMap({ version, sources, names, mappings }: SourceMap): string {
    const portable = (source: string) => (path.isAbsolute(source) ? this.layout.pathFromBundle(source) : source);
    return JSON.stringify({ version, sources: sources.map(portable), names, mappings });
  }

  /** A string that names one of the game's files is likely a path that it loads. */
  #warnOfMissingAssets(placeOf: (file: string) => string): void {
    const strings = [...this.script.code.matchAll(/["'`]([^"'`\n\0]{1,200}\.\w{2,6})["'`]/g)].map(([, text]) => text);
    for (const text of new Set(strings)) {
      const file = this.#roots.map((root) => path.resolve(root, text)).find((one) => fs.existsSync(one));
      if (!file || this.script.inputs.includes(file)) continue;
      if (path.isAbsolute(text) || !isWithin(this.#home, file)) {
        this.warn(`the game names "${text}", which a player will not have: use a relative path within ${this.#home}`);
      } else if (!fs.existsSync(placeOf(file))) {
        this.warn(`the game names "${text}", which is left out. Add it with --include ${path.relative(".", file)}`);
      }
    }
  }
}
