import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { replaceFile, say, SetupError, treeOf } from "./shell.js";
import { root, stampOf } from "./stamps.js";

const TYPES = path.join(root, "dist/types");
const GLOBALS = path.join(root, "src/script/api/globals.ts");
const PUBLIC_MODULES = [GLOBALS, path.join(root, "src/script/kit/index.ts"), path.join(root, "src/node/host/index.ts")];

const INDEX = `/// <reference path="./web-globals.d.ts" />
/// <reference path="./assets.d.ts" />
import "./globals.js";
import "./webgl.js";

export * from "./script/kit/index.js";
`;

/** Generates dist/types from the source: the kit, the host library, and the globals that games see. */
export async function buildTypes() {
  const inputs = stampOf(["tsconfig.json", "package-lock.json", ...["src", "types", "bin/setup"].flatMap(treeOf)]);
  say("generating the types for games");
  /** @type {typeof import("typescript")} */
  const ts = createRequire(import.meta.url)("typescript");
  const { declareGlobals } = await import("./declare-globals.js");
  const { declareWebGL } = await import("./declare-webgl.js");

  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  let program = ts.createProgram(PUBLIC_MODULES, {
    ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
    // Finding type errors is the job of `npm run lint`.
    noCheck: true,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: path.join(root, "src"),
    outDir: TYPES,
  });
  // Under node_modules, TypeScript takes our own imports for a library's, and emits only the files that it is given.
  const own = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(path.join(root, "src/")));
  if (own.some(program.isSourceFileFromExternalLibrary)) {
    const names = own.map(({ fileName }) => fileName);
    program = ts.createProgram(names, program.getCompilerOptions());
  }

  const files = new Map([
    [path.join(TYPES, "globals.d.ts"), declareGlobals(program, GLOBALS, "./script/api/globals.js")],
    [path.join(TYPES, "webgl.d.ts"), declareWebGL()],
    [path.join(TYPES, "index.d.ts"), INDEX],
  ]);
  for (const name of ["web-globals.d.ts", "assets.d.ts"]) {
    files.set(path.join(TYPES, name), fs.readFileSync(path.join(root, "types", name), "utf8"));
  }
  const { diagnostics } = program.emit(undefined, (file, text) => files.set(file, text));
  if (diagnostics.length > 0) {
    const report = ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}));
    throw new SetupError(`the types could not be generated:\n${report}`);
  }
  for (const [file, text] of files) replaceFile(file, text);
  return { ...inputs, ...stampOf([...files.keys()]) };
}
