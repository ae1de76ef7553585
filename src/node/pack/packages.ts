import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Part } from "../../common/disk/parts.js";
import { withSlashes } from "../../common/platform/paths.js";
import type { PackageFetcher } from "./fetch-package.js";
import { copy, readManifest } from "./files.js";
import type { Target } from "./target.js";

const CANVAS = "@napi-rs/canvas";

/** The npm packages that dist/ loads while a game plays. Of a large one, only the files that match are taken. */
const RUN_TIME_PACKAGES: Record<string, { part?: Part; only?: RegExp; needsNone?: boolean }> = {
  "@fontsource/noto-sans": { part: "gui", only: /^files\/.*-400-normal\.woff2$/ },
  "@jridgewell/sourcemap-codec": { only: /\.umd\.js$/ },
  [CANVAS]: { part: "gui" },
  "bidi-js": { part: "gui" },
  meshoptimizer: { only: /decoder\.c?js$/ },
  // Its decoders do without the packages that its own player needs.
  ogv: {
    part: "video",
    only: /^dist\/(ogv-decoder-video-(vp8|vp9-simd)-wasm\.(js|wasm)|\w+-vpx\.txt)$/,
    needsNone: true,
  },
  three: {
    part: "decoders",
    only: /^examples\/jsm\/libs\/(basis\/[^/]+|draco\/(README\.md|draco_wasm_wrapper\.js|draco_decoder\.wasm))$/,
  },
  undici: { only: /\.js$/ },
  watlas: { part: "rays" },
  ws: {},
};

/** The folder of a package, as the file `from` sees it. Not every package lets `require.resolve` at its manifest. */
export function findPackage(name: string, from: string): string | undefined {
  const candidates = (createRequire(from).resolve.paths(name) ?? []).map((modules) => path.join(modules, name));
  const folder = candidates.find((candidate) => fs.existsSync(path.join(candidate, "package.json")));
  return folder && fs.realpathSync(folder);
}

function requirePackage(name: string, from: string): string {
  const folder = findPackage(name, from);
  if (!folder) throw new Error(`cannot pack the package ${name}: it is not installed. Run "npm install"`);
  return folder;
}

/** Copies a package and, into its own node_modules, what it needs. Returns the folders that they came from. */
function copyPackage(folder: string, target: string, above: string[], only?: RegExp, needsNone = false): string[] {
  if (above.includes(folder)) return [];
  copy(folder, target, (file) => {
    const relative = withSlashes(path.relative(folder, file));
    if (relative === "node_modules" || /\.(d\.[cm]?ts|map)$/.test(relative)) return false;
    return !only || relative === "package.json" || only.test(relative) || fs.statSync(file).isDirectory();
  });
  if (needsNone) return [folder];
  const manifest = path.join(folder, "package.json");
  const needed = Object.keys(readManifest(folder).dependencies ?? {}).flatMap((name) =>
    copyPackage(requirePackage(name, manifest), path.join(target, "node_modules", name), [...above, folder]),
  );
  return [folder, ...needed];
}

/** npm installs only this system's build. */
function findSkia({ skia }: Target, fetcher: PackageFetcher): string {
  const canvas = requirePackage(CANVAS, __filename);
  const { version } = readManifest(canvas);
  const installed = findPackage(skia, path.join(canvas, "package.json"));
  if (installed && readManifest(installed).version === version) return installed;
  return fetcher.fromNpm({
    spec: `${skia}@${version}`,
    advice: "put that package into node_modules, beside @napi-rs/canvas",
  });
}

/** Fills a node_modules folder, and returns the folders that its packages came from. */
export function copyPackages(modules: string, target: Target, leftOut: Part[], fetcher: PackageFetcher): string[] {
  return Object.entries(RUN_TIME_PACKAGES).flatMap(([name, { part, only, needsNone }]) => {
    if (part && leftOut.includes(part)) return [];
    const skia = name === CANVAS ? copyPackage(findSkia(target, fetcher), path.join(modules, target.skia), []) : [];
    return [...copyPackage(requirePackage(name, __filename), path.join(modules, name), [], only, needsNone), ...skia];
  });
}
