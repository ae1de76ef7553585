// Builds dist/. `npx rollup -c` builds all of it; the set-up adds --configChanged, for just what is out of date.
import typescript from "@rollup/plugin-typescript";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { loadersText } from "./bin/setup/loaders-text.js";
import { isUpToDate, root, stampOf, writeStamp } from "./bin/setup/stamps.js";

/** @import { Plugin, RollupOptions } from "rollup" */

const require = createRequire(import.meta.url);

/**
 * Each file of dist/, with its folder of src/ and the others that go into it. Each is a bundle of its own, since they
 * run in different realms. CommonJS lets the heavy ones load late, yet synchronously.
 * @type {Record<string, string[]>}
 */
const ENTRIES = {
  "cli.cjs": ["node/cli", "node/pack", "node/launcher", "node/host", "common"],
  "launcher.cjs": ["node/launcher", "common"],
  "host.cjs": ["node/host", "common"],
  "api.cjs": ["script/api", "common"],
  "gltf.cjs": ["common/gltf", "common"],
  "gltf-worker.cjs": ["workers/gltf-worker", "common"],
  "http-worker.cjs": ["workers/http-worker", "common"],
  "level-worker.cjs": ["workers/level-worker", "common"],
  "video-worker.cjs": ["workers/video-worker", "common"],
  "unwrap-worker.cjs": ["workers/unwrap-worker", "common"],
  "webgl.cjs": ["webgl", "common"],
  "page.cjs": ["page", "common"],
  "page-worker.cjs": ["node/page-worker", "node/host", "common"],
  "gl.cjs": ["node/gl", "common"],
  "bundler.cjs": ["node/bundler", "common"],
  "kit.js": ["script/kit"],
};

/** The packages that parse HTML and selectors. They have no CommonJS form, and are inlined. */
const PARSERS = /^(htmlparser2|entities|dom(handler|utils|elementtype|-serializer)|css-what|nth-check|boolbase)\b/;
/** What the host evaluates in each script's own realm. */
const CACHED = ["api.cjs", "page.cjs"];

/** @param {string} name */
const inputOf = (name) => path.join(root, "src", ENTRIES[name][0], "index.ts");

/**
 * Leaves Node's modules, npm packages and the other entries to be loaded at run time. three is inlined: it has no
 * CommonJS form, and the API needs its own copy in each script's realm. meshoptimizer's simplifier has none either.
 * @param {string} name
 * @returns {Plugin}
 */
function externals(name) {
  return {
    name: "externals",
    resolveId(source, importer) {
      if (!importer) return null;
      if (PARSERS.test(source)) return { id: createRequire(importer).resolve(source), moduleSideEffects: false };
      if (source.startsWith(".")) {
        const file = path.resolve(path.dirname(importer), source).replace(/\.js$/, ".ts");
        const other = Object.keys(ENTRIES).find((entry) => entry !== name && inputOf(entry) === file);
        if (other) return { id: `./${other}`, external: true };
        return fs.existsSync(file) ? file : null;
      }
      if (name !== "kit.js") return /^(three|meshoptimizer)\//.test(source) && require.resolve(source);
      // The controls want a dozen of three's classes. Given just those, a game is spared parsing all of three.
      if (source === "three") return path.join(root, "src/script/kit/controls-imports.ts");
      return source.startsWith("three/addons/") && require.resolve(source);
    },
  };
}

/**
 * Saves V8's compiled form of the API beside its bundle, which spares each start the parsing. V8 tells sources apart by
 * length alone, so the two are always written together.
 * @returns {Plugin}
 */
function codeCache() {
  return {
    name: "code-cache",
    generateBundle(_, bundle) {
      const [chunk] = Object.values(bundle).filter((output) => output.type === "chunk");
      // Wrapped as src/node/host/context/script-context.ts wraps it.
      const script = new vm.Script(`(function (exports, require, __dirname) {${chunk.code}\n})`);
      this.emitFile({ type: "asset", fileName: `${chunk.fileName}.cache`, source: script.createCachedData() });
    },
  };
}

/**
 * Records what an entry was made from, for the launcher to tell when it is out of date.
 * @param {string} name
 * @returns {Plugin}
 */
function stamp(name) {
  /** @type {import("./bin/setup/stamps.js").Stamp} */
  let before;
  return {
    name: "stamp",
    buildStart() {
      process.stderr.write(`gameplayer: building dist/${name}\n`);
      // Taken before TypeScript reads them, so that an edit meanwhile leaves the entry out of date.
      const sources = fs.readdirSync(path.join(root, "src"), { recursive: true, encoding: "utf8" });
      before = stampOf(sources.map((file) => path.join("src", file)));
    },
    writeBundle(_, bundle) {
      const inputs = [...this.getModuleIds()].filter((id) => path.isAbsolute(id));
      const outputs = Object.keys(bundle).map((file) => path.join("dist", file));
      const now = stampOf([import.meta.filename, "tsconfig.json", "package-lock.json", ...inputs, ...outputs]);
      writeStamp(`js-${name}`, Object.fromEntries(Object.keys(now).map((file) => [file, before[file] ?? now[file]])));
    },
  };
}

/**
 * @param {string} name
 * @returns {RollupOptions}
 */
function configFor(name) {
  const { name: stem, ext } = path.parse(name);
  return {
    input: inputOf(name),
    plugins: [
      stamp(name),
      name === "kit.js" && loadersText(),
      externals(name),
      // @ts-expect-error -- its types describe its CommonJS form
      typescript({
        tsconfig: path.join(root, "tsconfig.json"),
        filterRoot: path.join(root, "src"),
        include: ENTRIES[name].map((folder) => `${folder}/**/*.ts`),
        // Types are only stripped, which needs no declarations. Checking them is the job of `npm run lint`.
        compilerOptions: {
          noCheck: true,
          noResolve: true,
          types: [],
          lib: ["ES5"],
          noEmitOnError: true,
          // Each start reads the whole of these.
          removeComments: CACHED.includes(name),
        },
      }),
      CACHED.includes(name) && codeCache(),
    ],
    // The library must not export what its own chunks share.
    preserveEntrySignatures: name === "host.cjs" ? "strict" : "allow-extension",
    makeAbsoluteExternalsRelative: false,
    onwarn: (warning, warn) => void (warning.code !== "CIRCULAR_DEPENDENCY" && warn(warning)),
    output: {
      dir: path.join(root, "dist"),
      format: ext === ".cjs" ? "cjs" : "es",
      entryFileNames: name,
      chunkFileNames: `${stem}-[name]${ext}`,
      // watlas is an ES module that finds its WebAssembly beside itself.
      dynamicImportInCjs: name === "unwrap-worker.cjs",
      generatedCode: "es2015",
    },
  };
}

/** @param {{configChanged?: boolean}} flags */
export default function config({ configChanged }) {
  const names = Object.keys(ENTRIES).filter((name) => fs.existsSync(inputOf(name)));
  const due = names.filter((name) => !configChanged || !isUpToDate(`js-${name}`));
  // Rollup refuses an empty list.
  if (due.length === 0) process.exit(0);
  return due.map(configFor);
}
