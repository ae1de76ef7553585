import type * as Esbuild from "esbuild";
import { BundleError, describePlace } from "./bundle-error.js";
import { requireTool } from "./installation.js";
import type { Projects } from "./projects.js";
import { isLibrary, isTypeScript } from "./source-file.js";
import { loadTypeScript, throwErrors, type EmitOptions } from "./typescript.js";

export interface Transpiled {
  code: string;
  map?: string;
}

/** `using`, or a decorator: JavaScript that Node cannot run yet. */
const NEW_SYNTAX = /\busing\s+[\w$]+\s*(=|of\b)|^\s*(export\s+)?@[\w$]/m;

export const needsTranspiling = (file: string, code: string): boolean =>
  isTypeScript(file) || file.endsWith(".jsx") || (/\.m?js$/.test(file) && !isLibrary(file) && NEW_SYNTAX.test(code));

/** tsc writes the values of an ambient `const enum` in where they are used. Here the enum has to exist instead. */
function withRealEnums(code: string): string {
  return code.replace(/\bdeclare(?=\s+const\s+enum\b)/g, "       ");
}

/** A declaration file has nothing to run but its `const enum`s. */
function enumsOf(declarations: string): string {
  return [...(declarations.match(/^(export\s+)?\s*const\s+enum\s+[\w$]+\s*\{[^}]*\}/gm) ?? []), "export {};"].join(
    "\n",
  );
}

/** Whether esbuild has changed the name of a class or function, as it does with one that hides another. */
function hasRenamed(source: string, output: string): boolean {
  const suspects = output.matchAll(/\b(?:class|function\*?) (_[\w$]+|[\w$]+\d)\b/g);
  return [...suspects].some(([, name]) => !source.includes(name));
}

function toBundleError({ errors }: Esbuild.TransformFailure, file: string): BundleError {
  const lines = errors.map(({ text, location }) => {
    const column = location
      ? Buffer.from(location.lineText).toString("utf8", 0, location.column).length + 1
      : undefined;
    return `${describePlace(file, location?.line, column)}: ${text}`;
  });
  return new BundleError(lines.join("\n"));
}

async function byEsbuild(code: string, file: string, compilerOptions: EmitOptions): Promise<Transpiled> {
  const { transform } = requireTool("esbuild") as typeof Esbuild;
  const options: Esbuild.TransformOptions = {
    loader: `${isTypeScript(file) ? "ts" : "js"}${file.endsWith("x") ? "x" : ""}` as Esbuild.Loader,
    sourcefile: file,
    sourcemap: "external",
    sourcesContent: false,
    target: "es2022",
    charset: "utf8",
    tsconfigRaw: { compilerOptions },
  };
  try {
    const output = await transform(code, options);
    // Keeping names costs time whenever a function is made, so only a file that needs it pays.
    return hasRenamed(code, output.code) ? await transform(code, { ...options, keepNames: true }) : output;
  } catch (error) {
    throw (error as Esbuild.TransformFailure).errors ? toBundleError(error as Esbuild.TransformFailure, file) : error;
  }
}

function byTypeScript(code: string, file: string, options: EmitOptions): Transpiled {
  const ts = loadTypeScript();
  // Forcing a module keeps "use strict" out of a file without imports.
  const fixed = { target: "es2022", module: "preserve", moduleDetection: "force", sourceMap: true };
  const { options: compilerOptions } = ts.convertCompilerOptionsFromJson({ ...options, ...fixed }, "");
  const output = ts.transpileModule(code, { fileName: file, reportDiagnostics: true, compilerOptions });
  throwErrors(output.diagnostics?.filter((diagnostic) => diagnostic.file) ?? []);
  return { code: output.outputText, map: output.sourceMapText };
}

/** Turns a game's TypeScript into JavaScript one file at a time, without checking types. */
export class Transpiler {
  constructor(private readonly projects: Projects) {}

  async transpile(source: string, file: string): Promise<Transpiled> {
    const options = this.projects.optionsFor(file);
    if (/\.d\.[cm]?ts$/.test(file)) return byEsbuild(enumsOf(withRealEnums(source)), file, options);
    // The metadata of decorators is made from types, which esbuild does not read.
    const needsTypes = options.emitDecoratorMetadata && /(^|[\s(])@[\w$]/.test(source);
    const { code, map } = await (needsTypes ? byTypeScript : byEsbuild)(withRealEnums(source), file, options);
    return { code, map };
  }
}
