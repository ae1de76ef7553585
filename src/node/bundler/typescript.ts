import path from "node:path";
import type TypeScript from "typescript";
import { withSlashes } from "../../common/platform/paths.js";
import { BundleError, describePlace } from "./bundle-error.js";
import type { Dependencies } from "./dependencies.js";
import { requireTool } from "./installation.js";

/** TypeScript takes longer to load than all the rest, so it loads only for a check, or for a changed tsconfig.json. */
export function loadTypeScript(): typeof TypeScript {
  return requireTool("typescript") as typeof TypeScript;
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

/** Complaints that a project has no files, which the entry makes up for. */
const NO_FILES = [18002, 18003];

/** The options of a tsconfig.json that change what a file's code becomes. */
export interface EmitOptions {
  useDefineForClassFields: boolean;
  experimentalDecorators?: boolean;
  emitDecoratorMetadata?: boolean;
  verbatimModuleSyntax?: boolean;
  jsx?: "react" | "react-jsx";
  jsxFactory?: string;
  jsxFragmentFactory?: string;
  jsxImportSource?: string;
}

/** What bundling needs of one tsconfig.json, as plain data. */
export interface Project {
  configFile: string;
  /** The files and folders that it covers. */
  roots: string[];
  emitOptions: EmitOptions;
  paths?: Record<string, string[]>;
  pathsFolder: string;
  baseUrl?: string;
}

/** @param readDirectory Searches its `include` for files. By default nothing is searched. */
export function readConfig(
  configFile: string,
  dependencies: Dependencies,
  readDirectory: TypeScript.ParseConfigHost["readDirectory"] = () => [],
): TypeScript.ParsedCommandLine | undefined {
  const ts = loadTypeScript();
  const parsed = ts.getParsedCommandLineOfConfigFile(withSlashes(configFile), undefined, {
    ...ts.sys,
    readFile: (file) => (dependencies.note(file) ? dependencies.read(file) : undefined),
    readDirectory,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => throwErrors([diagnostic]),
  });
  if (parsed) throwErrors(ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_FILES.includes(code)));
  return parsed;
}

function emitOptionsOf(options: TypeScript.CompilerOptions): EmitOptions {
  const ts = loadTypeScript();
  const { experimentalDecorators, emitDecoratorMetadata, verbatimModuleSyntax, target = Infinity } = options;
  const { jsx, jsxFactory, jsxFragmentFactory, jsxImportSource } = options;
  const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev || jsxImportSource;
  return {
    // TypeScript would derive this from the game's own target, which we replace.
    useDefineForClassFields: options.useDefineForClassFields ?? target >= ts.ScriptTarget.ES2022,
    ...{ experimentalDecorators, emitDecoratorMetadata, verbatimModuleSyntax },
    ...{ jsx: isAutomatic ? "react-jsx" : "react", jsxFactory, jsxFragmentFactory, jsxImportSource },
  };
}

/** Reads a tsconfig.json, and after it those that it refers to. */
export function readProjects(first: string, dependencies: Dependencies): Project[] {
  const ts = loadTypeScript();
  const projects: Project[] = [];
  const configFiles = new Set([first]);
  for (const configFile of configFiles) {
    const config = dependencies.note(configFile) ? readConfig(configFile, dependencies) : undefined;
    if (!config) continue;
    for (const reference of config.projectReferences ?? [])
      configFiles.add(path.resolve(ts.resolveProjectReferencePath(reference)));
    const folder = path.dirname(configFile);
    const { files, include = files ? [] : ["."] } = config.raw as { files?: string[]; include?: string[] };
    const included = include.map((pattern) =>
      path.resolve(folder, pattern.replace("${configDir}", ".").replace(/[^/]*[*?].*/, "")),
    );
    const { paths, baseUrl, pathsBasePath = folder } = config.options;
    projects.push({
      configFile,
      roots: [...config.fileNames.map((file) => path.resolve(file)), ...included],
      emitOptions: emitOptionsOf(config.options),
      ...{ paths, baseUrl, pathsFolder: baseUrl ?? String(pathsBasePath) },
    });
  }
  return projects;
}

/** The project that names a file most closely, if any covers it. */
export function pickProject(projects: Project[], file: string): Project | undefined {
  const covering = projects.flatMap((project) =>
    project.roots.filter((root) => (file + path.sep).startsWith(root + path.sep)).map((root) => ({ project, root })),
  );
  return covering.sort((a, b) => b.root.length - a.root.length)[0]?.project;
}
