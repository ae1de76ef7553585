// Every start runs this file, so it imports nothing: even `import "node:fs"` costs milliseconds.
const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

/** The folder that holds GamePlayer's package.json. */
export const root = path.resolve(import.meta.dirname, "../..");

/**
 * What a step of the set-up read and wrote: a signature for each path, relative to the root.
 * @typedef {Record<string, string>} Stamp
 */

/** The steps that playing a game needs. */
export const PLAY_STEPS = ["npm", "system-run", "native", "js"];

/** @param {string} step */
const stampFile = (step) => path.join(root, "build/stamps", `${step}.json`);

/** @param {string} file */
function signature(file) {
  const stats = fs.statSync(path.isAbsolute(file) ? file : `${root}/${file}`, { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs}:${stats.size}` : "absent";
}

/**
 * Take the stamp of an input before reading it, so that an edit during a build leaves the step out of date.
 * @param {string[]} files Files or folders. A folder changes when it gains or loses an entry.
 * @returns {Stamp}
 */
export function stampOf(files) {
  return Object.fromEntries(files.map((file) => [path.relative(root, path.resolve(root, file)), signature(file)]));
}

/**
 * @param {string} step
 * @returns {Stamp | undefined}
 */
export function readStamp(step) {
  try {
    return JSON.parse(fs.readFileSync(stampFile(step), "utf8"));
  } catch {
    return undefined;
  }
}

/**
 * @param {string} step
 * @param {Stamp} stamp
 */
export function writeStamp(step, stamp) {
  fs.mkdirSync(path.dirname(stampFile(step)), { recursive: true });
  fs.writeFileSync(stampFile(step), JSON.stringify(stamp));
}

/** @param {string} step */
export function isUpToDate(step) {
  const stamp = readStamp(step);
  return stamp !== undefined && Object.entries(stamp).every(([file, known]) => signature(file) === known);
}
