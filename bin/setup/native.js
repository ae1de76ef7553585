import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { hasCommand, mustRun, say, treeOf } from "./shell.js";
import { root, stampOf } from "./stamps.js";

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

/**
 * @param {string[]} args
 * @param {string} failure
 */
export function cmakeJs(args, failure) {
  const program = createRequire(import.meta.url).resolve("cmake-js/bin/cmake-js");
  return mustRun([process.execPath, program, ...args, "--generator=Ninja", "--log-level=error"], failure);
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
  return { ...inputs, ...stampOf(["build/Release/gameplayer.node"]) };
}
