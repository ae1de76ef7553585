import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { copy, readManifest } from "./files.js";

/** The npm packages that dist/ loads while a game plays. Of a large one, only the files that match are taken. */
const RUN_TIME_PACKAGES: Record<string, RegExp | undefined> = {
  "@fontsource/noto-sans": /^files\/.*-400-normal\.woff2$/,
  "@jridgewell/sourcemap-codec": /\.umd\.js$/,
  "@napi-rs/canvas": undefined,
  "bidi-js": undefined,
  meshoptimizer: /decoder\.c?js$/,
  three: /^examples\/jsm\/libs\/(basis\/[^/]+|draco\/(README\.md|draco_wasm_wrapper\.js|draco_decoder\.wasm))$/,
  undici: undefined,
  ws: undefined,
};

/** The folder of a package, as the file `from` sees it. Not every package lets `require.resolve` at its manifest. */
export function findPackage(name: string, from: string): string | undefined {
  const candidates = (createRequire(from).resolve.paths(name) ?? []).map((modules) => path.join(modules, name));
  const folder = candidates.find((candidate) => fs.existsSync(path.join(candidate, "package.json")));
  return folder && fs.realpathSync(folder);
}

/** Copies a package and, into its own node_modules, what it needs. Returns the folders that they came from. */
function copyPackage(name: string, from: string, modules: string, above: string[], only?: RegExp): string[] {
  const folder = findPackage(name, from);
  if (!folder) throw new Error(`cannot pack the package ${name}: it is not installed. Run "npm install"`);
  if (above.includes(folder)) return [];
  const target = path.join(modules, name);
  copy(folder, target, (file) => {
    const relative = path.relative(folder, file);
    if (relative === "node_modules" || /\.(d\.[cm]?ts|map)$/.test(relative)) return false;
    return !only || relative === "package.json" || only.test(relative) || fs.statSync(file).isDirectory();
  });
  const { dependencies = {}, optionalDependencies = {} } = readManifest(folder);
  const manifest = path.join(folder, "package.json");
  // Of Skia's binaries npm may have installed musl's too.
  const optional = Object.keys(optionalDependencies).filter(
    (one) => !one.endsWith("-musl") && findPackage(one, manifest),
  );
  const needed = [...Object.keys(dependencies), ...optional];
  const nested = path.join(target, "node_modules");
  return [folder, ...needed.flatMap((one) => copyPackage(one, manifest, nested, [...above, folder]))];
}

/** Fills a node_modules folder, and returns the folders that its packages came from. */
export function copyPackages(modules: string): string[] {
  return Object.entries(RUN_TIME_PACKAGES).flatMap(([name, only]) => copyPackage(name, __filename, modules, [], only));
}
