// `run` renders each library once and keeps it. While it renders a game, a few lines with the same exports stand in for
// each; their modules are then dropped, and the real ones, which have the same ids, are linked in their place.
import type { Plugin, PluginContext } from "rollup";
import { bundleModules } from "./bundle.js";
import type { Cached } from "./cache.js";
import { Dependencies } from "./dependencies.js";
import { OUR_THREE } from "./installation.js";
import { assemble, findLibrary, keepLibrary, preparedGames } from "./prepared-modules.js";
import type { PreparedLibrary, PreparedModules } from "./prepared-modules.js";
import type { PreparedScript } from "./prepared-script.js";
import { bundledId } from "./render.js";
import { isLibrary } from "./source-file.js";

/** The one export of a module that rollup has made from CommonJS. */
const COMMONJS_EXPORT = "__require";

/** Many libraries import three, and it is large, so it is prepared apart from them too. */
const isThree = (id: string) => id === OUR_THREE || /node_modules[/\\]three[/\\]build[/\\]three\.module\.js$/.test(id);

const isLibraryCode = (id: string) => id === OUR_THREE || (isLibrary(id) && /^[^\0]*\.[cm]?[jt]sx?$/.test(id));

/** Whether a module has `export *` of CommonJS, whose names nobody knows beforehand. */
function hasUnknownExports(context: PluginContext, file: string): boolean {
  const reached = new Set([file]);
  for (const id of reached) {
    const info = context.getModuleInfo(id);
    if (info?.syntheticNamedExports && id !== file) return true;
    if (info?.exports?.includes("*")) for (const imported of info.importedIds) reached.add(imported);
  }
  return false;
}

function standInFor(exported: string[]): string {
  if (exported.includes(COMMONJS_EXPORT)) return "module.exports = {};";
  return exported.map((name, index) => `let _${index}; export { _${index} as ${JSON.stringify(name)} };`).join("\n");
}

/** Prepares a game, and those of its libraries that are not kept yet. */
class Preparation {
  readonly #libraries = new Map<string, Promise<Cached<PreparedLibrary>>>();

  constructor(private readonly gameDependencies: Dependencies) {}

  library(file: string): Promise<Cached<PreparedLibrary>> {
    const library = this.#libraries.get(file) ?? this.#prepareLibrary(file);
    this.#libraries.set(file, library);
    return library;
  }

  /** Renders what `entry` imports, but for the modules that `isApart` picks. */
  async render(
    entry: string,
    dependencies: Dependencies,
    isApart: (id: string) => boolean,
    buildEnd?: Plugin["buildEnd"],
  ): Promise<PreparedModules> {
    const libraries = new Set<string>();
    const load = async (id: string) => {
      if (id === entry || !isApart(id)) return null;
      const { value, signatures } = await this.library(id);
      if (value.standIn === undefined) return null;
      dependencies.adopt(signatures);
      for (const file of [id, ...value.libraries]) libraries.add(file);
      return value.standIn;
    };
    // A library is not shaken, since the next edit may import more of it.
    const plugins = [{ name: "gameplayer-libraries", load, buildEnd }];
    const rendered = await bundleModules(entry, dependencies, { plugins, treeshake: false });
    const standIns = new Set([...libraries].map(bundledId));
    return { ...rendered, modules: rendered.modules.filter(({ id }) => !standIns.has(id)), libraries: [...libraries] };
  }

  async #prepareLibrary(file: string): Promise<Cached<PreparedLibrary>> {
    const kept = findLibrary(file);
    if (kept) return kept;
    const dependencies = new Dependencies();
    try {
      let isKnown = true;
      const rendered = await this.render(file, dependencies, isThree, function (error) {
        isKnown = !error && !hasUnknownExports(this, file);
      });
      const own = isKnown ? rendered.modules.find(({ id }) => id === bundledId(file)) : undefined;
      const library = {
        value: { ...rendered, standIn: own && standInFor(own.exported) },
        signatures: dependencies.signatures,
      };
      keepLibrary(file, library);
      return library;
    } finally {
      // A watcher must hear of them after a failure too.
      this.gameDependencies.adopt(dependencies.signatures);
    }
  }
}

/** Bundles a game for playing at once, and keeps the result. */
export async function prepareGame(entry: string, dependencies: Dependencies): Promise<PreparedScript> {
  const preparation = new Preparation(dependencies);
  const game = await preparation.render(entry, dependencies, isLibraryCode);
  preparedGames.write(entry, { value: game, signatures: dependencies.signatures });
  const libraries = await Promise.all(game.libraries.map(async (file) => (await preparation.library(file)).value));
  return assemble(entry, game, libraries);
}
