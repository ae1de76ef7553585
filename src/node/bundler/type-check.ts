import type TypeScript from "typescript";
import { packageName, threeV8Alias } from "./aliases.js";
import { Dependencies } from "./dependencies.js";
import { GAME_TYPES } from "./installation.js";
import { loadTypeScript, readProject, throwErrors } from "./typescript.js";

/** Resolves imports as the bundler does: the kit and three need not be installed. */
function createHost(options: TypeScript.CompilerOptions): TypeScript.CompilerHost {
  const ts = loadTypeScript();
  const host = ts.createCompilerHost(options);
  const cache = ts.createModuleResolutionCache(process.cwd(), (file) => file, options);

  const resolve = (specifier: string, importer: string): TypeScript.ResolvedModuleFull | undefined => {
    if (specifier === "gameplayer") return { resolvedFileName: GAME_TYPES, extension: ts.Extension.Dts };
    const from = (file: string) => ts.resolveModuleName(specifier, file, options, host, cache).resolvedModule;
    const found = from(importer);
    if (packageName(specifier) === "three" && found?.extension !== ts.Extension.Dts) return from(GAME_TYPES) ?? found;
    const alias = found ? undefined : threeV8Alias(specifier);
    return alias ? resolve(alias, GAME_TYPES) : found;
  };

  host.resolveModuleNameLiterals = (literals, importer) =>
    literals.map(({ text }) => ({ resolvedModule: resolve(text, importer) }));
  return host;
}

/** Checks a game against the engine's globals, which take the place of the DOM's and Node's. */
export function checkTypes(entry: string): void {
  const ts = loadTypeScript();
  const project = readProject(entry, new Dependencies(), ts.sys.readDirectory);
  const options: TypeScript.CompilerOptions = {
    ...project.options,
    lib: ["lib.es2023.d.ts"],
    types: [],
    allowJs: true,
    allowImportingTsExtensions: true,
    moduleDetection: ts.ModuleDetectionKind.Force,
    rootDir: undefined,
    skipLibCheck: true,
    noEmit: true,
  };
  const program = ts.createProgram([GAME_TYPES, ...project.declarations, entry], options, createHost(options));
  throwErrors(ts.getPreEmitDiagnostics(program));
}
