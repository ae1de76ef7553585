import { execFile } from "node:child_process";
import os from "node:os";
import { configureAddon } from "../setup/native.js";
import { root } from "../setup/stamps.js";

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
  const queue = [...files];
  let passed = true;
  const work = async () => {
    for (let file = queue.pop(); file; file = queue.pop()) {
      if (!(await tidy(file))) passed = false;
    }
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  return passed;
}
