// The libraries' own tarballs, as the machine's apt mirror has them. pinned-sources.json lists them by source package.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { cacheFolder } from "../install/locate.cjs";
import { withLock } from "./lock.js";
import { hasCommand, mustRun, say, SetupError } from "./shell.js";

/** @type {Record<string, {suite: string, file: string, sha256: string}>} */
export const PINNED_SOURCES = JSON.parse(
  fs.readFileSync(path.join(import.meta.dirname, "pinned-sources.json"), "utf8"),
);

const sourcesFolder = () => path.join(cacheFolder(), "libraries/sources");

/** @param {string} name */
export const tarballOf = (name) => path.join(sourcesFolder(), PINNED_SOURCES[name].file);

/** @param {string} name */
function isIntact(name) {
  if (!fs.existsSync(tarballOf(name))) return false;
  return (
    createHash("sha256")
      .update(fs.readFileSync(tarballOf(name)))
      .digest("hex") === PINNED_SOURCES[name].sha256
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
    const wanted = names.map((name) => `${name}/${suiteOf(name)}`);
    const command = [...apt, "source", "--download-only", "--tar-only", "--only-source", ...wanted];
    await mustRun(command, "apt could not download the sources", { cwd: work });
    for (const name of names) {
      const file = path.join(work, PINNED_SOURCES[name].file);
      if (fs.existsSync(file)) fs.renameSync(file, tarballOf(name));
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
    const missing = names.filter((name) => !isIntact(name));
    if (missing.length === 0) return;
    say(`downloading the sources of ${missing.join(", ")}`);
    await download(missing);
    const wrong = missing.filter((name) => !isIntact(name)).map((name) => PINNED_SOURCES[name].file);
    if (wrong.length > 0) throw new SetupError(`the mirror lacks ${wrong.join(", ")}, or its copy has another hash`);
  });
}

/**
 * @param {string} name One that has been fetched.
 * @param {string} folder
 */
export async function unpackSource(name, folder) {
  fs.mkdirSync(folder, { recursive: true });
  const command = ["tar", "-xf", tarballOf(name), "-C", folder, "--strip-components=1", "--no-same-owner"];
  await mustRun(command, `cannot unpack ${tarballOf(name)}`);
}
