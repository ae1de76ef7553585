import { createRequire } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import { BundleError, describePlace } from "./bundle-error.js";
import type { Dependencies } from "./dependencies.js";
import { readSource } from "./source-file.js";

/** TypeScript takes longer to load than all the rest, and a JavaScript game does without it. */
export function loadTypeScript(): typeof TypeScript {
  return createRequire(__filename)("typescript") as typeof TypeScript;
}

/** Throws the errors among some diagnostics, if there are any. */
export function throwErrors(diagnostics: readonly TypeScript.Diagnostic[]): void {
  const ts = loadTypeScript();
  const lines = diagnostics
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map(({ file, start = 0, code, messageText }) => {
      const cause = `${ts.flattenDiagnosticMessageText(messageText, "\n")} (TS${code})`;
      if (!file) return cause;
      const { line, character } = file.getLineAndCharacterOfPosition(start);
      return `${describePlace(file.fileName, line + 1, character + 1)}: ${cause}`;
    });
  if (lines.length > 0) throw new BundleError(lines.join("\n"));
}

const NO_INPUTS_FOUND = 18003;

type ReadDirectory = TypeScript.ParseConfigHost["readDirectory"];

function readConfig(configFile: string, dependencies: Dependencies, readDirectory: ReadDirectory) {
  const ts = loadTypeScript();
  const parsed = ts.getParsedCommandLineOfConfigFile(configFile, undefined, {
    ...ts.sys,
    readFile: (file) => (dependencies.note(file) ? readSource(file) : undefined),
    readDirectory,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => throwErrors([diagnostic]),
  });
  if (parsed) throwErrors(ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => code !== NO_INPUTS_FOUND));
  return parsed;
}

/**
 * Reads the nearest tsconfig.json. Its options hold, but for those that the player dictates; without one they are strict.
 * @param readDirectory Searches its `include` for declaration files. By default nothing is searched.
 */
export function readProject(
  entry: string,
  dependencies: Dependencies,
  readDirectory: ReadDirectory = () => [],
): { options: TypeScript.CompilerOptions; declarations: string[] } {
  const ts = loadTypeScript();
  const configFile = dependencies.findUp(path.dirname(entry), "tsconfig.json");
  const config = configFile ? readConfig(configFile, dependencies, readDirectory) : undefined;
  const own = config?.options ?? { strict: true };
  const options = {
    ...own,
    // TypeScript would derive this from the game's own target, which we replace.
    useDefineForClassFields: own.useDefineForClassFields ?? (own.target ?? Infinity) >= ts.ScriptTarget.ES2022,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    isolatedModules: true,
    resolveJsonModule: true,
    inlineSourceMap: false,
    inlineSources: false,
    sourceRoot: undefined,
    mapRoot: undefined,
    outFile: undefined,
    composite: false,
    incremental: false,
    emitDeclarationOnly: false,
  };
  return { options, declarations: config?.fileNames.filter((file) => file.endsWith(".d.ts")) ?? [] };
}
