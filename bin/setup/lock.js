import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { say } from "./shell.js";

const HEARTBEAT_MS = 2000;
/** A holder that was killed leaves its lock behind, and then holds up the others for this long. */
const STALE_MS = 30_000;

/**
 * Takes a lock as proper-lockfile does, for the steps that run before npm has installed it.
 * @param {string} folder
 */
function lockWithoutPackages(folder) {
  const age = Date.now() - (fs.statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Infinity);
  if (age > STALE_MS) fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder);
  const heartbeat = setInterval(() => fs.utimes(folder, new Date(), new Date(), () => {}), HEARTBEAT_MS);
  return () => {
    clearInterval(heartbeat);
    fs.rmSync(folder, { recursive: true, force: true });
  };
}

/**
 * Resolves to what releases the lock, or to nothing if another process holds it.
 * @param {string} file
 */
async function tryToLock(file) {
  const library = await import("proper-lockfile").catch(() => undefined);
  // Losing a lock costs only work that is done twice.
  const options = { realpath: false, stale: STALE_MS, update: HEARTBEAT_MS, onCompromised() {} };
  try {
    return library ? await library.default.lock(file, options) : lockWithoutPackages(`${file}.lock`);
  } catch (error) {
    if (["ELOCKED", "EEXIST"].includes(String(/** @type {NodeJS.ErrnoException} */ (error).code))) return undefined;
    throw error;
  }
}

/**
 * Does some work while no other process holds the lock, which is the folder `file`.lock.
 * @param {string} file
 * @param {() => Promise<void>} work
 */
export async function withLock(file, work) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  let release = await tryToLock(file);
  if (!release) say(`waiting for another process to release ${file}.lock`);
  while (!release) release = await sleep(100).then(() => tryToLock(file));
  try {
    await work();
  } finally {
    await Promise.resolve(release()).catch(() => {});
  }
}
