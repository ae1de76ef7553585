import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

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
  if (!spec) return `file:${installed}`;
  return spec.startsWith("file:")
    ? `file:${path.relative(folder, path.resolve(project, spec.slice("file:".length)))}`
    : spec;
}

/** Lets a project that cannot reach GamePlayer run, and complete its names, before its first `npm install`. */
export function linkInstallation(folder: string): void {
  const searched = createRequire(path.join(folder, "package.json")).resolve.paths("gameplayer") ?? [];
  if (searched.some((modules) => fs.existsSync(path.join(modules, ".bin/gameplayer")))) return;
  const installed = installedPackage();
  const links = {
    gameplayer: installed,
    ".bin/gameplayer": "../gameplayer/bin/gameplayer.js",
  };
  for (const [name, target] of Object.entries(links)) {
    const link = path.join(folder, "node_modules", name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    if (!fs.lstatSync(link, { throwIfNoEntry: false })) fs.symlinkSync(target, link);
  }
}
