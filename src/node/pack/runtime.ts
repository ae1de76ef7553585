import fs from "node:fs";
import path from "node:path";
import { addonPath } from "../../common/addon/load.js";
import { copy, readManifest, writeFile, type Warn } from "./files.js";
import { findLibraries } from "./libraries.js";
import { copyPackages } from "./packages.js";

/** Throws unless this Node would run on another machine. */
export function checkPlatform(): void {
  if (process.platform !== "linux") throw new Error(`pack works only on Linux, and this is ${process.platform}`);
  if (String(Reflect.get(process.config.variables, "node_shared")) === "true") {
    throw new Error(`cannot pack ${process.execPath}, which is spread over the system. Use a Node from nodejs.org`);
  }
}

/** Writes Node and GamePlayer into `folder`, laid out as in a checkout. Returns where the borrowed parts came from. */
export function copyRuntime(folder: string, warn: Warn): { packages: string[]; libraries: string[] } {
  copy(process.execPath, path.join(folder, "node"));
  copy(__dirname, path.join(folder, "dist"), (file) => /\.cjs(\.cache)?$/.test(file));
  copy(addonPath(), path.join(folder, "build/Release/gameplayer.node"));
  const { name, version } = readManifest(path.dirname(__dirname));
  writeFile(path.join(folder, "package.json"), `${JSON.stringify({ name, version })}\n`);
  const packages = copyPackages(path.join(folder, "node_modules"));

  const addons = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".node"));
  const libraries = findLibraries(
    addons.map((file) => path.join(folder, file)),
    warn,
  );
  for (const [library, file] of libraries) copy(file, path.join(folder, "lib", library));
  return { packages, libraries: [...libraries.values()] };
}
