import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { writeCodeCache } from "./code-cache.js";
import { replaceFile, say, SetupError } from "./shell.js";
import { isUpToDate, readStamp, root, stampOf, writeStamp } from "./stamps.js";

/** @import { Plugin, RollupError } from "rollup" */
/** @import { Stamp } from "./stamps.js" */

const require = createRequire(import.meta.url);

/** Each folder of src/ that has a file in dist/. CommonJS lets the heavy ones load late, yet synchronously. */
const ENTRIES = {
  cli: "cli.cjs",
  host: "host.cjs",
  api: "api.cjs",
  gltf: "gltf.cjs",
  "gltf-worker": "gltf-worker.cjs",
  "http-worker": "http-worker.cjs",
  bundler: "bundler.cjs",
  kit: "kit.js",
};

/** @param {string} entry */
const indexOf = (entry) => {
  const realm =
    { api: "script", kit: "script", gltf: "common" }[entry] ?? (entry.endsWith("-worker") ? "workers" : "node");
  return path.join(root, "src", realm, entry, "index.ts");
};

/**
 * Leaves Node's modules, npm packages and the other entries to be loaded at run time. three is inlined: it has no
 * CommonJS form, and the API needs its own copy in each script's realm.
 * @param {string} entry
 * @returns {Plugin}
 */
function resolveImports(entry) {
  return {
    name: "resolve-imports",
    resolveId(source, importer) {
      if (!importer) return null;
      if (isBuiltin(source)) return false;
      if (source.startsWith(".")) {
        const file = path.resolve(path.dirname(importer), source);
        const typescript = file.replace(/\.js$/, ".ts");
        const other = Object.entries(ENTRIES).find(([name]) => name !== entry && indexOf(name) === typescript);
        if (other) return { id: `./${other[1]}`, external: true };
        return [typescript, file].find((candidate) => fs.existsSync(candidate));
      }
      if (entry === "kit") {
        // The controls want a dozen of three's classes. Given just those, a game is spared parsing all of three.
        if (source === "three") return path.join(root, "src/script/kit/controls-imports.ts");
        return source.startsWith("three/addons/") && require.resolve(source);
      }
      return source.startsWith("three/") && require.resolve(source);
    },
  };
}

/**
 * Strips types without checking them, and notes each file that it reads.
 * @param {Stamp} stamp
 * @returns {Plugin}
 */
function transpile(stamp) {
  return {
    name: "transpile",
    load(file) {
      Object.assign(stamp, stampOf([file]));
      if (!file.endsWith(".ts")) return null;
      /** @type {typeof import("typescript")} */
      const ts = require("typescript");
      const { outputText, diagnostics = [] } = ts.transpileModule(fs.readFileSync(file, "utf8"), {
        fileName: file,
        reportDiagnostics: true,
        compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true },
      });
      if (diagnostics.length === 0) return outputText;
      const host = { getCurrentDirectory: () => root, getCanonicalFileName: String, getNewLine: () => "\n" };
      throw new Error(ts.formatDiagnostics(diagnostics, host));
    },
  };
}

/**
 * @param {string} entry
 * @param {string} fileName
 */
async function buildEntry(entry, fileName) {
  const stamp = stampOf([import.meta.filename, "package-lock.json"]);
  const { rollup } = await import("rollup");
  const bundle = await rollup({
    input: indexOf(entry),
    plugins: [resolveImports(entry), transpile(stamp)],
    preserveEntrySignatures: "allow-extension",
    makeAbsoluteExternalsRelative: false,
    onwarn(warning) {
      if (warning.code !== "CIRCULAR_DEPENDENCY") say(`dist/${fileName}: ${warning.message}`);
    },
  });
  const { output } = await bundle.generate({
    format: fileName.endsWith(".cjs") ? "cjs" : "es",
    entryFileNames: fileName,
    chunkFileNames: `${entry}-[name]${path.extname(fileName)}`,
    dynamicImportInCjs: false,
    generatedCode: "es2015",
  });
  for (const chunk of output) {
    if (chunk.type !== "chunk") continue;
    const file = path.join(root, "dist", chunk.fileName);
    replaceFile(file, chunk.code);
    Object.assign(stamp, stampOf([file]));
    if (chunk.fileName === ENTRIES.api) Object.assign(stamp, stampOf([writeCodeCache(file, chunk.code)]));
  }
  return stamp;
}

/** Rebuilds each file of dist/ whose sources changed. One that fails does not hold up the rest. */
export async function buildJavaScript() {
  /** @type {Stamp} */
  const stamp = {};
  const failures = [];
  for (const [entry, fileName] of Object.entries(ENTRIES)) {
    const step = `js-${entry}`;
    Object.assign(stamp, stampOf([indexOf(entry)]));
    if (!fs.existsSync(indexOf(entry))) continue;
    try {
      if (!isUpToDate(step)) {
        say(`building dist/${fileName}`);
        writeStamp(step, await buildEntry(entry, fileName));
      }
      Object.assign(stamp, readStamp(step));
    } catch (error) {
      failures.push(`dist/${fileName} did not build: ${/** @type {RollupError} */ (error).message}`);
    }
  }
  if (failures.length > 0) throw new SetupError(failures.join("\n"));
  return stamp;
}
