import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { cacheFolder } from "../install/locate.cjs";
import { withLock } from "./lock.js";
import { hasCommand, mustRun, say, treeOf } from "./shell.js";
import { root, stampOf } from "./stamps.js";
import { isInstalled, SPNG } from "./system-packages.js";

const CMAKE_CACHE = path.join(root, "build/CMakeCache.txt");

/** @param {string} name */
function cachedSetting(name) {
  if (!fs.existsSync(CMAKE_CACHE)) return undefined;
  return new RegExp(`^${name}:\\w+=(.*)$`, "m").exec(fs.readFileSync(CMAKE_CACHE, "utf8"))?.[1];
}

/** Whether the environment asks for another GAMEPLAYER_WERROR than the build folder remembers. */
export function werrorChanged() {
  const wanted = process.env.GAMEPLAYER_WERROR;
  return Boolean(wanted) && wanted !== cachedSetting("GAMEPLAYER_WERROR");
}

/** Where the system has no libspng, as Ubuntu 22.04 has none, its one source file is compiled into the addon. */
async function spngSettings() {
  if (isInstalled(SPNG)) return [];
  const { fetchSources, tarballOf, unpackSource } = await import("./pinned-sources.js");
  const folder = path.join(cacheFolder(), "libraries", path.basename(tarballOf("libspng"), ".tar.gz"));
  await withLock(folder, async () => {
    if (fs.existsSync(folder)) return;
    await fetchSources(["libspng"]);
    await unpackSource("libspng", `${folder}.work`);
    fs.renameSync(`${folder}.work`, folder);
  });
  return [`--CDGAMEPLAYER_SPNG_SOURCE=${folder}/spng`];
}

/**
 * @param {string[]} args
 * @param {string} failure
 */
export async function cmakeJs(args, failure) {
  const program = createRequire(import.meta.url).resolve("cmake-js/bin/cmake-js");
  const settings = [...(await spngSettings()), "--generator=Ninja", "--log-level=error"];
  await mustRun([process.execPath, program, ...args, ...settings], failure);
}

export const compilerCacheSettings = () => (hasCommand("ccache") ? ["--CDCMAKE_CXX_COMPILER_LAUNCHER=ccache"] : []);

/** Writes build/build.ninja and build/compile_commands.json, unless they fit. */
export async function configureAddon() {
  // CMake refuses a cache that was made in another place or by another generator.
  const reusable = cachedSetting("CMAKE_HOME_DIRECTORY") === root && cachedSetting("CMAKE_GENERATOR") === "Ninja";
  if (!reusable) fs.rmSync(CMAKE_CACHE, { force: true });
  else if (fs.existsSync(path.join(root, "build/build.ninja")) && !werrorChanged()) return;

  const settings = compilerCacheSettings();
  if (process.env.GAMEPLAYER_WERROR) settings.push(`--CDGAMEPLAYER_WERROR=${process.env.GAMEPLAYER_WERROR}`);
  await cmakeJs(["configure", ...settings], "CMake could not configure the addon");
}

/** Compiles what changed of the addon. */
export async function buildAddon() {
  const inputs = stampOf(["CMakeLists.txt", ...treeOf("native")]);
  say("building the addon");
  await configureAddon();
  await cmakeJs(["build"], "the addon did not compile");
  return { ...inputs, ...stampOf(["build/Release/gameplayer.node", "build/Release/webgl.node"]) };
}
