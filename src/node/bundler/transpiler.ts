import path from "node:path";
import type TypeScript from "typescript";
import type { Dependencies } from "./dependencies.js";
import { isInPackage } from "./source-file.js";
import { loadTypeScript, readProject, throwErrors } from "./typescript.js";

/** Turns a game's TypeScript into JavaScript one file at a time, without checking types. */
export class Transpiler {
  private knownOptions?: TypeScript.CompilerOptions;

  constructor(
    private readonly entry: string,
    private readonly dependencies: Dependencies,
  ) {}

  private get options(): TypeScript.CompilerOptions {
    return (this.knownOptions ??= readProject(this.entry, this.dependencies).options);
  }

  transpile(code: string, file: string): { code: string; map?: string } {
    const ts = loadTypeScript();
    const output = ts.transpileModule(code, {
      fileName: file,
      reportDiagnostics: true,
      // Forcing a module keeps "use strict" out of a file without imports.
      compilerOptions: { ...this.options, sourceMap: true, moduleDetection: ts.ModuleDetectionKind.Force },
    });
    throwErrors(output.diagnostics?.filter((diagnostic) => diagnostic.file) ?? []);
    return { code: output.outputText, map: output.sourceMapText };
  }

  /** The game's own file that `paths` or `baseUrl` in its tsconfig.json gives for a bare specifier. */
  resolveMappedPath(specifier: string, importer: string): string | undefined {
    if (isInPackage(importer) || !this.dependencies.findUp(path.dirname(this.entry), "tsconfig.json")) return undefined;
    if (!this.options.paths && !this.options.baseUrl) return undefined;
    const ts = loadTypeScript();
    const host = { ...ts.sys, fileExists: (file: string) => this.dependencies.note(file) };
    const found = ts.resolveModuleName(specifier, importer, this.options, host).resolvedModule;
    return found && !found.isExternalLibraryImport && !found.extension.startsWith(".d.")
      ? found.resolvedFileName
      : undefined;
  }
}
