// Programs that the long checks need and a game does not, kept in the user's cache.
import fs from "node:fs";
import path from "node:path";
import { cacheFolder } from "../bin/install/locate.cjs";
import { unpackNpmPackage } from "../bin/install/npm-package.cjs";
import { withLock } from "../bin/setup/lock.js";
import { mirrorOf } from "../bin/setup/pinned-sources.js";
import { hasCommand, mustRun, say } from "../bin/setup/shell.js";
import { installSystemPackages } from "../bin/setup/system-packages.js";

/**
 * A folder of the cache, which `make` fills the first time. One that was cut short is made again.
 * @param {string} name
 * @param {(folder: string) => Promise<void>} make
 */
export async function cachedTool(name, make) {
  const folder = path.join(cacheFolder(), "tools", name);
  const mark = path.join(folder, ".complete");
  await withLock(folder, async () => {
    if (fs.existsSync(mark)) return;
    say(`setting up ${folder}`);
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    await make(folder);
    fs.writeFileSync(mark, "");
  });
  return folder;
}

/**
 * The root of a small Debian system, from the machine's own mirror.
 * @param {string} name
 * @param {string} suite
 * @param {string[]} packages
 */
export async function cachedSystem(name, suite, packages) {
  await installSystemPackages("debootstrap");
  const tool = await cachedTool(name, async (folder) => {
    const options = ["--variant=minbase", ...(packages.length > 0 ? [`--include=${packages.join(",")}`] : [])];
    const mirror = mirrorOf("Debian");
    await mustRun(
      ["debootstrap", ...options, suite, `${folder}/root`, ...(mirror ? [mirror] : [])],
      "debootstrap failed",
    );
  });
  return path.join(tool, "root");
}

/**
 * Installs packages of conda-forge.
 * @param {string} folder
 * @param {string[]} args
 */
export function installFromCondaForge(folder, args) {
  const create = ["micromamba", "create", "-y", "-q", "-p", folder, "--override-channels", "-c", "conda-forge"];
  return mustRun([...create, ...args], `micromamba could not install ${args.join(" ")}`);
}

/**
 * The executable of a major version of Node: conda-forge's, or npm's where there is no micromamba.
 * @param {number} major
 * @param {"linux" | "win"} system
 */
export async function nodeOfVersion(major, system) {
  const folder = await cachedTool(`node-${major}-${system}`, async (folder) => {
    const target = path.join(folder, "node");
    if (!hasCommand("micromamba")) return unpackNpmPackage({ spec: `node-${system}-x64@${major}` }, target);
    const foreign = system === "win" ? ["--platform", "win-64", "--no-deps"] : [];
    return installFromCondaForge(target, [...foreign, `nodejs=${major}`]);
  });
  const files = ["node.exe", "bin/node.exe", "bin/node"].map((file) => path.join(folder, "node", file));
  return /** @type {string} */ (files.find((file) => fs.existsSync(file)));
}
