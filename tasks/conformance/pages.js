// The pages of a checkout of KhronosGroup/WebGL, as its lists give them.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { SetupError } from "../../bin/setup/shell.js";

/** @typedef {{name: string, url: string}} Page `name` is its path in the suite, and `url` adds the query. */

const LIST = "00_test_list.txt";
/** Each folder runs under the newest suite of its own WebGL. */
const SUITES = [
  { folder: "conformance", version: "1.0.4" },
  { folder: "conformance/more", version: "1.0.4" },
  { folder: "conformance2", version: "2.0.1" },
];

/** @param {string} checkout Its top, or its sdk/tests. */
export function findSuite(checkout) {
  const folders = [path.resolve(checkout, "sdk/tests"), path.resolve(checkout)];
  const found = folders.find((folder) => fs.existsSync(path.join(folder, "conformance", LIST)));
  if (!found)
    throw new SetupError(`${checkout} is not a checkout of KhronosGroup/WebGL: it has no sdk/tests/conformance`);
  return found;
}

/** @type {(a: string, b: string) => boolean} */
const isAfter = (a, b) => a.localeCompare(b, "en", { numeric: true }) > 0;

/**
 * @param {string} suite
 * @param {string} list
 * @param {string} version
 * @param {{min: string, max: string}} inherited
 * @returns {string[]}
 */
function readList(suite, list, version, inherited) {
  const lines = fs.readFileSync(path.join(suite, list), "utf8").split("\n");
  return lines.flatMap((line) => {
    if (/^\s*(#|;|\/\/|$)/.test(line)) return [];
    const min = /--min-version\s+(\S+)/.exec(line)?.[1] ?? inherited.min;
    const max = /--max-version\s+(\S+)/.exec(line)?.[1] ?? inherited.max;
    const name = path.posix.join(path.posix.dirname(list), line.replace(/--m..-version\s+\S+|--slow/g, "").trim());
    if (name.endsWith(".txt")) return readList(suite, name, version, { min, max });
    return isAfter(min, version) || isAfter(version, max) ? [] : [name];
  });
}

/**
 * @param {string} suite
 * @returns {Page[]}
 */
export function listPages(suite) {
  return SUITES.flatMap(({ folder, version }) => {
    const names = new Set(readList(suite, `${folder}/${LIST}`, version, { min: "1.0", max: version }));
    // A quiet page writes only its failures into the document.
    return [...names].map((name) => ({ name, url: `${name}?webglVersion=${version[0]}&quiet=1` }));
  });
}

/** @param {Page} page */
export const needsVideo = ({ name }) => name.includes("video");

/**
 * Its folder, with those of the many small ones joined.
 * @param {Page} page
 */
export const groupOf = ({ name }) => path.posix.dirname(name).replace(/(?<=\/(ogles|more))\/.*/, "");

/**
 * `count` pages of each group. They are always the same, and a larger sample holds the smaller.
 * @param {Page[]} pages
 * @param {number} count
 */
export function sample(pages, count) {
  const hashed = pages.map((page) => ({ page, hash: createHash("sha256").update(page.name).digest().readUInt32BE() }));
  const taken = new Map();
  const chosen = hashed
    .sort((a, b) => a.hash - b.hash)
    .filter(({ page }) => taken.set(groupOf(page), (taken.get(groupOf(page)) ?? 0) + 1).get(groupOf(page)) <= count);
  return pages.filter((page) => chosen.some((entry) => entry.page === page));
}
