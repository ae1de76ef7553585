// `node tasks/cross-compile.js windows|macos`: checks that native/ compiles for another system. It links nothing, and so
// needs only this system's headers of the libraries.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { prepare } from "../bin/setup/index.js";
import { hasCommand, run, say, treeOf } from "../bin/setup/shell.js";
import { root } from "../bin/setup/stamps.js";
import { installSystemPackages } from "../bin/setup/system-packages.js";
import { cachedTool, installFromCondaForge } from "./downloads.js";

const LIBRARY_HEADERS = /^(AL|GLFW|KHR|embree\d|epoxy|glm|webp|(sndfile|spng|turbojpeg|xxhash)\.h)$/;
const FLAGS = ["-std=c++20", "-O0", "-Wall", "-Wextra", "-Wno-missing-field-initializers", "-Werror"];
const DEFINITIONS = ["-DNAPI_VERSION=8", "-DNAPI_CPP_EXCEPTIONS"];

/**
 * For each system, what sets up its compiler and gives the command for a folder, or nothing if it cannot be had.
 * @type {Record<string, () => Promise<((folder: string) => string[]) | undefined>>}
 */
const COMPILERS = {
  async windows() {
    await installSystemPackages("mingw");
    // Only platform/ has assembly, which a check of the syntax would pass over.
    return (folder) => ["x86_64-w64-mingw32-g++-posix", folder.includes("platform") ? "-c" : "-fsyntax-only"];
  },
  async macos() {
    if (!hasCommand("micromamba")) {
      say("skipped: the compiler for macOS is conda-forge's zig, and there is no micromamba to install it");
      return undefined;
    }
    const tool = await cachedTool("zig-0.15", (folder) => installFromCondaForge(`${folder}/zig`, ["zig=0.15"]));
    return () => [`${tool}/zig/bin/zig`, "c++", "-target", "aarch64-macos", "-g0", "-c"];
  },
};

/**
 * The folders to look for headers in. /usr/include is not among them, as it holds those of Linux too.
 * @param {string} work
 */
function includeFlags(work) {
  for (const name of fs.readdirSync("/usr/include").filter((name) => LIBRARY_HEADERS.test(name))) {
    fs.symlinkSync(path.join("/usr/include", name), path.join(work, name));
  }
  const require = createRequire(import.meta.url);
  const nodeApi = createRequire(require.resolve("cmake-js"))("node-api-headers").include_dir;
  const folders = [work, nodeApi, path.dirname(require.resolve("node-addon-api"))];
  return ["-Inative", ...folders.flatMap((folder) => ["-isystem", folder])];
}

/**
 * Compiles each folder as one unit, as CMake does, and returns those that failed.
 * @param {(folder: string) => string[]} commandFor
 * @param {string} work
 */
async function compileFolders(commandFor, work) {
  const flags = [...FLAGS, ...DEFINITIONS, ...includeFlags(work)];
  const sources = treeOf("native")
    .filter((file) => file.endsWith(".cpp"))
    .sort();
  const queue = [...new Set(sources.map((file) => path.dirname(file)))];
  /** @type {string[]} */
  const failed = [];
  const compileRest = async () => {
    for (let folder = queue.shift(); folder; folder = queue.shift()) {
      const unit = path.join(work, `${path.basename(folder)}.cpp`);
      const files = sources.filter((file) => path.dirname(file) === folder);
      fs.writeFileSync(unit, files.map((file) => `#include "${path.join(root, file)}"\n`).join(""));
      if ((await run([...commandFor(folder), ...flags, unit, "-o", `${unit}.o`])) !== 0) failed.push(folder);
    }
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, compileRest));
  return failed;
}

const system = process.argv[2];
if (!Object.hasOwn(COMPILERS, system)) {
  say(`usage: node tasks/cross-compile.js ${Object.keys(COMPILERS).join("|")}`);
  process.exit(2);
}
await prepare(["npm", "system-run"]);
const commandFor = await COMPILERS[system]();
if (commandFor) {
  const work = fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-cross-"));
  const failed = await compileFolders(commandFor, work).finally(() => fs.rmSync(work, { recursive: true }));
  say(failed.length > 0 ? `${failed.join(", ")} did not compile for ${system}` : `native/ compiles for ${system}`);
  process.exitCode = failed.length > 0 ? 1 : 0;
}
