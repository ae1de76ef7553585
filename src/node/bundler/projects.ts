import path from "node:path";
import { DiskCache } from "./cache.js";
import { Dependencies } from "./dependencies.js";
import { findModule } from "./find-module.js";
import { isInPackage, isLibrary } from "./source-file.js";
import { pickProject, readProjects, type EmitOptions, type Project } from "./typescript.js";

/** Reading a tsconfig.json takes TypeScript, which loads more slowly than a game bundles. */
const cache = new DiskCache<Project[]>("tsconfig");

/** The paths that `paths` and `baseUrl` give for a bare specifier, best first. */
function mappedPaths({ paths = {}, pathsFolder, baseUrl }: Project, specifier: string): string[] {
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [start, end] = pattern.split("*");
    if (end === undefined) return pattern === specifier ? [{ rank: Infinity, targets }] : [];
    if (!specifier.startsWith(start) || !specifier.slice(start.length).endsWith(end)) return [];
    const middle = specifier.slice(start.length, specifier.length - end.length);
    return [{ rank: start.length, targets: targets.map((target) => target.replace("*", () => middle)) }];
  });
  const targets = matches.sort((a, b) => b.rank - a.rank)[0]?.targets ?? [];
  return [
    ...targets.map((one) => path.resolve(pathsFolder, one)),
    ...(baseUrl ? [path.resolve(baseUrl, specifier)] : []),
  ];
}

/** What the tsconfig.json files of a game say of each of its files. Libraries go by none. */
export class Projects {
  readonly #byFolder = new Map<string, Project[]>();

  constructor(
    private readonly entry: string,
    private readonly dependencies: Dependencies,
  ) {}

  optionsFor(file: string): EmitOptions {
    return this.#projectOf(file)?.emitOptions ?? { useDefineForClassFields: true };
  }

  /** The file that an import means by a path, or by a name that `paths` or `baseUrl` gives a path. */
  findImport(specifier: string, importer: string): string | undefined {
    const name = specifier.replaceAll("\\", "/");
    if (/^\.\.?(\/|$)/.test(name) || path.isAbsolute(name)) {
      return findModule(path.resolve(path.dirname(importer), name), this.dependencies);
    }
    if (!path.isAbsolute(importer) || isInPackage(importer)) return undefined;
    for (const project of new Set([this.#projectOf(importer), this.#projectOf(this.entry)])) {
      for (const target of project ? mappedPaths(project, name) : []) {
        const found = findModule(target, this.dependencies);
        // `paths` often lead to the declarations of a package, whose code Node's rules then find.
        if (found && !(isInPackage(found) && found.endsWith(".d.ts"))) return found;
      }
    }
    return undefined;
  }

  #projectOf(file: string): Project | undefined {
    if (isLibrary(file)) return undefined;
    const game = this.#near(this.entry);
    // A file that the game's projects leave out may belong to a package of the same workspace.
    return pickProject(game, file) ?? pickProject(this.#near(file), file) ?? pickProject(game, this.entry) ?? game[0];
  }

  /** The nearest tsconfig.json, and those that it refers to. */
  #near(file: string): Project[] {
    const folder = path.dirname(file);
    const projects = this.#byFolder.get(folder) ?? this.#read(this.dependencies.findUp(folder, "tsconfig.json"));
    this.#byFolder.set(folder, projects);
    return projects;
  }

  #read(configFile: string | undefined): Project[] {
    if (!configFile) return [];
    const kept = cache.read(configFile);
    const dependencies = new Dependencies();
    try {
      if (kept) return kept.value;
      const value = readProjects(configFile, dependencies);
      cache.write(configFile, { value, signatures: dependencies.signatures });
      return value;
    } finally {
      this.dependencies.adopt((kept ?? dependencies).signatures);
    }
  }
}
