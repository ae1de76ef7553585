// The libraries' own tarballs, as the machine's apt mirror has them. pinned-sources.json lists them by source package.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { cacheFolder } from "../install/locate.cjs";
import { withLock } from "./lock.js";
import { hasCommand, mustRun, say, SetupError } from "./shell.js";

/** @typedef {{file: string, sha256: string}} Pin */

/** @type {Record<string, Pin & {suite: string, patches?: Pin}>} */
export const PINNED_SOURCES = JSON.parse(
  fs.readFileSync(path.join(import.meta.dirname, "pinned-sources.json"), "utf8"),
);

const sourcesFolder = () => path.join(cacheFolder(), "libraries/sources");

/** @param {Pin} pin */
const placeOf = ({ file }) => path.join(sourcesFolder(), file);

/** @param {string} name */
export const tarballOf = (name) => placeOf(PINNED_SOURCES[name]);

/**
 * A library's tarball, and then that of Debian's patches if we take them.
 * @param {string} name
 * @returns {Pin[]}
 */
export function pinsOf(name) {
  const { file, sha256, patches } = PINNED_SOURCES[name];
  return [{ file, sha256 }, ...(patches ? [patches] : [])];
}

/** @param {Pin} pin */
function isIntact(pin) {
  if (!fs.existsSync(placeOf(pin))) return false;
  return (
    createHash("sha256")
      .update(fs.readFileSync(placeOf(pin)))
      .digest("hex") === pin.sha256
  );
}

/**
 * Where the machine's apt gets a distribution's packages.
 * @param {"Debian" | "Ubuntu"} distribution
 */
export function mirrorOf(distribution) {
  if (!hasCommand("apt-get")) return undefined;
  const query = ["indextargets", "--format", "$(REPO_URI)", `Label: ${distribution}`];
  return execFileSync("apt-get", query, { encoding: "utf8" }).split("\n")[0] || undefined;
}

/**
 * Downloads with a private sources list, so it needs no root and leaves the machine's apt as it is.
 * @param {string[]} names
 */
async function download(names) {
  const debian = mirrorOf("Debian");
  const mirror = debian ?? mirrorOf("Ubuntu");
  if (!mirror) throw new SetupError(`the sources of ${names.join(", ")} come through apt. Run "apt-get update" first`);
  /** @param {string} name */
  const suiteOf = (name) => (debian ? PINNED_SOURCES[name].suite : "noble");

  const work = fs.mkdtempSync(path.join(sourcesFolder(), "apt-"));
  try {
    fs.mkdirSync(path.join(work, "lists/partial"), { recursive: true });
    const keyring = `/usr/share/keyrings/${debian ? "debian" : "ubuntu"}-archive-keyring.gpg`;
    const components = debian ? "main" : "main universe";
    const lines = names.map((name) => `deb-src [signed-by=${keyring}] ${mirror} ${suiteOf(name)} ${components}\n`);
    fs.writeFileSync(path.join(work, "sources.list"), [...new Set(lines)].join(""));
    const settings = [`Dir::Etc::SourceList=${work}/sources.list`, "Dir::Etc::SourceParts=-", `Dir::Cache=${work}`];
    settings.push(`Dir::State::Lists=${work}/lists`, "APT::Sandbox::User=root");
    const apt = ["apt-get", "-qq", ...settings.flatMap((setting) => ["-o", setting])];
    await mustRun([...apt, "update"], `apt cannot list the sources at ${mirror}`);
    const patched = names.filter((name) => PINNED_SOURCES[name].patches);
    for (const [part, some] of Object.entries({ "--tar-only": names, "--diff-only": patched })) {
      const wanted = some.map((name) => `${name}/${suiteOf(name)}`);
      const command = [...apt, "source", "--download-only", part, "--only-source", ...wanted];
      if (wanted.length > 0) await mustRun(command, "apt could not download the sources", { cwd: work });
    }
    for (const file of fs.readdirSync(work).filter((file) => file.includes(".tar."))) {
      fs.renameSync(path.join(work, file), path.join(sourcesFolder(), file));
    }
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

/**
 * Brings some tarballs into the cache, and checks their hashes.
 * @param {string[]} names
 */
export async function fetchSources(names) {
  await withLock(path.join(sourcesFolder(), "download"), async () => {
    const missing = names.filter((name) => !pinsOf(name).every(isIntact));
    if (missing.length === 0) return;
    say(`downloading the sources of ${missing.join(", ")}`);
    await download(missing);
    const wrong = missing.flatMap(pinsOf).filter((pin) => !isIntact(pin));
    if (wrong.length === 0) return;
    throw new SetupError(
      `the mirror lacks ${wrong.map(({ file }) => file).join(", ")}, or its copy has another hash. What it has is now in ` +
        `${sourcesFolder()}. If that is an update, put its name and hash into bin/setup/pinned-sources.json`,
    );
  });
}

/**
 * Unpacks a library, and applies Debian's patches if we take them.
 * @param {string} name One that has been fetched.
 * @param {string} folder
 */
export async function unpackSource(name, folder) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  const command = ["tar", "-xf", tarballOf(name), "-C", folder, "--strip-components=1", "--no-same-owner"];
  await mustRun(command, `cannot unpack ${tarballOf(name)}`);
  const { patches } = PINNED_SOURCES[name];
  if (!patches) return;
  await mustRun(["tar", "-xf", placeOf(patches), "-C", folder, "--no-same-owner"], `cannot unpack ${patches.file}`);
  const series = fs.readFileSync(path.join(folder, "debian/patches/series"), "utf8");
  for (const patch of series.match(/^[^#\s]+/gm) ?? []) {
    const apply = ["patch", "--strip=1", "--fuzz=0", "--force", "--silent", `--input=debian/patches/${patch}`];
    await mustRun(apply, `${patch} does not fit ${name}`, { cwd: folder });
  }
}
