import { spawn } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { root } from "./stamps.js";

/** A failure whose message tells the user all there is to know. */
export class SetupError extends Error {}

/**
 * Reports progress on standard error, since standard output belongs to the game.
 * @param {string} message
 */
export function say(message) {
  process.stderr.write(`gameplayer: ${message}\n`);
}

/** @param {string} command */
export function hasCommand(command) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.some((folder) => fs.existsSync(path.join(folder, command)));
}

/**
 * Runs a command in the root folder and resolves to its exit status.
 * @param {string[]} command
 * @param {import("node:child_process").SpawnOptions} [options] By default it shares our standard streams.
 * @returns {Promise<number>}
 */
export function run([program, ...args], options) {
  return new Promise((resolve, reject) => {
    spawn(program, args, { cwd: root, stdio: "inherit", ...options })
      .on("error", (error) => reject(new SetupError(`cannot run ${program}: ${error.message}`)))
      .on("close", (status) => resolve(status ?? 1));
  });
}

/**
 * Runs a command of the set-up, with all its output on standard error.
 * @param {string[]} command
 * @param {string} failure What to say if it fails.
 * @param {import("node:child_process").SpawnOptions} [options]
 */
export async function mustRun(command, failure, options) {
  if ((await run(command, { stdio: ["inherit", 2, 2], ...options })) !== 0) throw new SetupError(failure);
}

/**
 * A folder of the repository, and every file and folder inside it.
 * @param {string} folder
 */
export function treeOf(folder) {
  const entries = fs.readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" });
  return [folder, ...entries.map((entry) => path.join(folder, entry))];
}

/**
 * Replaces a file in one step, so that a game that starts meanwhile never reads half of it.
 * @param {string} file
 * @param {string | Buffer} text
 */
export function replaceFile(file, text) {
  /** @type {typeof import("write-file-atomic")} */
  const writeFile = createRequire(import.meta.url)("write-file-atomic");
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    writeFile.sync(file, text, { fsync: false });
  } catch (error) {
    throw new SetupError(`cannot write ${file}: ${/** @type {Error} */ (error).message}`);
  }
}
