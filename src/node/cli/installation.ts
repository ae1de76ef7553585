import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { withSlashes } from "../../common/platform/paths.js";
import { commandFiles } from "../../common/platform/shell.js";
import { isWindows } from "../../common/platform/system.js";

/** The folder that holds dist/. */
export const PACKAGE = path.resolve(__dirname, "..");

/** The package as the user installed it. Where dist/ was built in the cache, that is another folder. */
function installedPackage(): string {
  const origin = path.join(PACKAGE, "origin");
  return fs.existsSync(origin) ? fs.realpathSync(origin) : PACKAGE;
}

/** How a package.json in `folder` asks for this GamePlayer: as the project that installed it did, or else by its path. */
export function dependencySpec(folder: string): string {
  const installed = installedPackage();
  const [project] = installed.split(`${path.sep}node_modules${path.sep}`);
  const file = path.join(project, "package.json");
  const manifest = (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : {}) as Partial<
    Record<"dependencies" | "devDependencies", Record<string, string>>
  >;
  const spec = manifest.dependencies?.gameplayer ?? manifest.devDependencies?.gameplayer;
  if (!spec) return `file:${withSlashes(installed)}`;
  return spec.startsWith("file:")
    ? `file:${withSlashes(path.relative(folder, path.resolve(project, spec.slice("file:".length))))}`
    : spec;
}

/** A package that hands everything on to the installed one, as a link to that would. */
function forwardingFiles(installed: string): Record<string, string> {
  const at = (folder: string, file: string) => JSON.stringify(withSlashes(path.join(folder, file)));
  const exports = {
    ".": { types: "./index.d.ts" },
    "./host": { types: "./host.d.ts", default: "./host.cjs" },
    "./rollup": { types: "./rollup.d.cts", default: "./rollup.cjs" },
    "./package.json": "./package.json",
  };
  const launcher = pathToFileURL(path.join(installed, "bin/gameplayer.js"));
  return {
    // No range matches this version, so `npm install` replaces it.
    "package.json": JSON.stringify({ name: "gameplayer", version: "0.0.0-forwarding", type: "module", exports }),
    "bin/gameplayer.js": `import ${JSON.stringify(launcher)};`,
    "index.d.ts": `export * from ${at(PACKAGE, "dist/types/index.js")};`,
    "host.d.ts": `export * from ${at(PACKAGE, "dist/types/node/host/index.js")};`,
    "host.cjs": `module.exports = require(${at(installed, "bin/host.cjs")});`,
    "rollup.d.cts": `import plugin = require(${at(installed, "types/rollup.cjs")});\nexport = plugin;`,
    "rollup.cjs": `module.exports = require(${at(installed, "bin/rollup.cjs")});`,
  };
}

function writeAll(folder: string, files: Record<string, string>, mode?: number): void {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text, { mode });
  }
}

/** Returns whether it could. Windows lets few users make links, and some disks have none. */
function tryToLink(target: string, link: string): boolean {
  if (isWindows()) return false;
  try {
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(target, link);
    return true;
  } catch {
    return false;
  }
}

/** Lets a project that cannot reach GamePlayer run, and complete its names, before its first `npm install`. */
export function linkInstallation(folder: string): void {
  const searched = createRequire(path.join(folder, "package.json")).resolve.paths("gameplayer") ?? [];
  if (searched.some((modules) => fs.existsSync(path.join(modules, ".bin/gameplayer")))) return;
  const installed = installedPackage();
  const [own, command] = ["gameplayer", ".bin/gameplayer"].map((name) => path.join(folder, "node_modules", name));
  const isFree = (file: string) => !fs.lstatSync(file, { throwIfNoEntry: false });
  if (isFree(own) && !tryToLink(installed, own)) writeAll(own, forwardingFiles(installed));
  const script = "../gameplayer/bin/gameplayer.js";
  if (isFree(command) && !tryToLink(script, command))
    writeAll(path.dirname(command), commandFiles("gameplayer", script), 0o755);
}
