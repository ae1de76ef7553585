import path from "node:path";
import type TypeScript from "typescript";
import { withSlashes } from "../../common/platform/paths.js";
import { packageName, threeV8Alias } from "./aliases.js";
import { Dependencies } from "./dependencies.js";
import { GAME_TYPES } from "./installation.js";
import { withoutOwnGlobals } from "./own-globals.js";
import { Projects } from "./projects.js";
import { readSource } from "./source-file.js";
import { loadTypeScript, pickProject, readConfig, readProjects, throwErrors } from "./typescript.js";

const GLOBALS = path.join(path.dirname(GAME_TYPES), "globals.d.ts");

/** Reads files and resolves imports as the bundler does: the kit and three need not be installed. */
function createHost(options: TypeScript.CompilerOptions, projects: Projects): TypeScript.CompilerHost {
  const ts = loadTypeScript();
  const host = ts.createCompilerHost(options);
  const cache = ts.createModuleResolutionCache(process.cwd(), (file) => file, options);

  const resolve = (specifier: string, importer: string): TypeScript.ResolvedModuleFull | undefined => {
    if (specifier === "gameplayer") return { resolvedFileName: withSlashes(GAME_TYPES), extension: ts.Extension.Dts };
    const from = (file: string, name = specifier) =>
      ts.resolveModuleName(name, withSlashes(file), options, host, cache).resolvedModule;
    const found = from(importer);
    if (packageName(specifier) === "three" && found?.extension !== ts.Extension.Dts) return from(GAME_TYPES) ?? found;
    if (found) return found;
    const file = projects.findImport(specifier, importer);
    const alias = threeV8Alias(specifier);
    return file ? from(importer, file) : alias ? resolve(alias, GAME_TYPES) : undefined;
  };

  host.readFile = (file) => (host.fileExists(file) ? readSource(file) : undefined);
  host.resolveModuleNameLiterals = (literals, importer) =>
    literals.map(({ text }) => ({ resolvedModule: resolve(text, importer) }));
  return host;
}

/** The tsconfig.json that covers the entry: the nearest, or one that it refers to. */
function configOf(entry: string, dependencies: Dependencies): TypeScript.ParsedCommandLine | undefined {
  const nearest = dependencies.findUp(path.dirname(entry), "tsconfig.json");
  if (!nearest) return undefined;
  const configFile = pickProject(readProjects(nearest, dependencies), entry)?.configFile ?? nearest;
  return readConfig(configFile, dependencies, loadTypeScript().sys.readDirectory);
}

/**
 * Checks a game against the engine's globals, which take the place of the DOM's and Node's. Its own options hold, but
 * for those that the player dictates; without a tsconfig.json they are strict.
 */
export function checkTypes(entry: string): void {
  const ts = loadTypeScript();
  const dependencies = new Dependencies();
  const projects = new Projects(entry, dependencies);
  const config = configOf(entry, dependencies);
  const options: TypeScript.CompilerOptions = {
    ...(config?.options ?? { strict: true }),
    useDefineForClassFields: projects.optionsFor(entry).useDefineForClassFields,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    moduleDetection: ts.ModuleDetectionKind.Force,
    lib: ["lib.es2023.d.ts"],
    types: [],
    allowJs: true,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    importHelpers: false,
    rootDir: undefined,
    outFile: undefined,
    composite: false,
    incremental: false,
    tsBuildInfoFile: undefined,
    emitDeclarationOnly: false,
    skipLibCheck: true,
    noEmit: true,
  };
  const files = [GAME_TYPES, ...(config?.fileNames.filter((file) => /\.d\.[cm]?ts$/.test(file)) ?? []), entry];
  const host = createHost(options, projects);
  let program = ts.createProgram(files, options, host);
  const globals = withoutOwnGlobals(program, GLOBALS);
  if (globals !== undefined) {
    const { readFile } = host;
    host.readFile = (file) => (path.resolve(file) === GLOBALS ? globals : readFile(file));
    program = ts.createProgram(files, options, host);
  }
  throwErrors(ts.getPreEmitDiagnostics(program));
}
