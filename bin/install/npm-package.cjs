// Unpacks one package of npm, whichever system it is for. It is CommonJS so that `pack` can use it as the set-up does.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

/**
 * @typedef {object} WantedPackage
 * @property {string} spec `name@version`.
 * @property {string} [integrity] The tarball's hash, as a lockfile has it. npm checks the registry's in any case.
 * @property {string} [advice] What to do when it cannot be had.
 */

/**
 * @typedef {object} Options
 * @property {string[]} [npm] The words that start npm.
 * @property {string} [cwd] The folder whose npm settings count.
 * @property {(name: string) => boolean} [filter] Which of the tarball's entries to keep.
 */

/**
 * @param {WantedPackage} wanted
 * @param {string} folder An empty one.
 * @param {Options} options
 */
function download({ spec, integrity, advice }, folder, { npm: [npm, ...words] = ["npm"], cwd }) {
  const otherwise = advice ? `, or ${advice}` : "";
  // With npm's own patience, a machine with no network would wait for minutes.
  const flags = ["--ignore-scripts", "--fetch-retries=1", "--fetch-retry-mintimeout=1000", "--loglevel=error"];
  const args = [...words, "pack", spec, "--pack-destination", folder, ...flags];
  const { status, stderr, error } = spawnSync(npm, args, { cwd, encoding: "utf8" });
  const tarball = fs.readdirSync(folder).find((name) => name.endsWith(".tgz"));
  if (status !== 0 || !tarball) {
    const cause = error ? `npm does not start: ${error.message}` : stderr.split("\n").slice(0, 4).join("\n").trim();
    throw new Error(`cannot fetch ${spec} through npm. Check the network and npm's settings${otherwise}.\n${cause}`);
  }
  const file = path.join(folder, tarball);
  if (integrity && integrity !== `sha512-${createHash("sha512").update(fs.readFileSync(file)).digest("base64")}`) {
    throw new Error(
      `the ${spec} that npm fetched is not the one that GamePlayer expects. Check npm's registry${otherwise}`,
    );
  }
  return file;
}

/**
 * Puts a package's files into `folder`. It runs none of its scripts.
 * @param {WantedPackage} wanted
 * @param {string} folder
 * @param {Options} [options]
 */
function unpackNpmPackage(wanted, folder, options = {}) {
  fs.mkdirSync(folder, { recursive: true });
  const work = fs.mkdtempSync(path.resolve(folder, ".download-"));
  try {
    const [file, { filter }] = [download(wanted, work, options), options];
    require("tar").extract({ file, cwd: folder, strip: 1, sync: true, strict: true, preserveOwner: false, filter });
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

module.exports = { unpackNpmPackage };
