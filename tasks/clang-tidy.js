import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { configureAddon } from "../bin/setup/native.js";
import { root } from "../bin/setup/stamps.js";

/**
 * The file that CMake makes to compile all of a source file's folder at once.
 * @param {string} source
 */
function unitOf(source) {
  const folder = path.basename(path.dirname(source));
  if (folder === "webgl") return path.join(root, "build/CMakeFiles/webgl.dir/Unity/unity_0_cxx.cxx");
  return path.join(root, `build/CMakeFiles/gameplayer.dir/Unity/unity_${folder}_cxx.cxx`);
}

/**
 * Checks one file, and prints its findings in one piece so that they do not mix with another's.
 * @param {string} file
 * @returns {Promise<boolean>}
 */
function tidy(file) {
  return new Promise((resolve) => {
    execFile("clang-tidy", ["-p", "build", "--quiet", file], { cwd: root, maxBuffer: Infinity }, (error, findings) => {
      if (error) console.error(findings || error.message);
      resolve(!error);
    });
  });
}

/**
 * Runs clang-tidy on all cores, and tells whether it found nothing.
 * @param {string[]} files
 */
export async function clangTidy(files) {
  await configureAddon();
  const queue = [...new Set(files.map(unitOf))].sort((a, b) => fs.statSync(a).size - fs.statSync(b).size);
  let passed = true;
  const work = async () => {
    for (let file = queue.pop(); file; file = queue.pop()) {
      if (!(await tidy(file))) passed = false;
    }
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  return passed;
}
