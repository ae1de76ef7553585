import { DiskCache, isFresh, type Cached } from "./cache.js";
import { link, type RenderedModule } from "./link.js";
import type { PreparedScript } from "./prepared-script.js";

/** A game's own modules, or a library's: all that one file imports, but for other libraries. */
export interface PreparedModules {
  /** The id of the module to run. */
  entry: string;
  modules: RenderedModule[];
  /** The files by which it imports libraries that are prepared apart, and those that they import so. */
  libraries: string[];
  inputs: string[];
  warnings: string[];
}

export interface PreparedLibrary extends PreparedModules {
  /** Source text with the same exports, or nothing if they are known only once it runs. */
  standIn?: string;
}

export const preparedGames = new DiskCache<PreparedModules>("game");
const storedLibraries = new DiskCache<PreparedLibrary>("library");
/** Spares a reload the reading of megabytes. */
const loadedLibraries = new Map<string, Cached<PreparedLibrary>>();

export function findLibrary(file: string): Cached<PreparedLibrary> | undefined {
  const loaded = loadedLibraries.get(file);
  const library = loaded && isFresh(loaded) ? loaded : storedLibraries.read(file);
  if (library) loadedLibraries.set(file, library);
  return library;
}

export function keepLibrary(file: string, library: Cached<PreparedLibrary>): void {
  loadedLibraries.set(file, library);
  storedLibraries.write(file, library);
}

/** A game with its libraries, as one script. */
export function assemble(
  file: string,
  game: PreparedModules,
  libraries: PreparedModules[],
  placeOf?: (file: string) => string,
): PreparedScript {
  const parts = [game, ...libraries];
  const modules = parts.flatMap((part) => part.modules);
  const inputs = [...new Set(parts.flatMap((part) => part.inputs))];
  return { ...link(game.entry, modules, placeOf), file, inputs, warnings: game.warnings };
}
