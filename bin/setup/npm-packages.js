import fs from "node:fs";
import path from "node:path";
import { mustRun, say } from "./shell.js";
import { root, stampOf } from "./stamps.js";

/** @param {string} file */
function readJson(file) {
  const absolute = path.join(root, file);
  return fs.existsSync(absolute) ? JSON.parse(fs.readFileSync(absolute, "utf8")) : undefined;
}

function matchesLockfile() {
  // Installed as a dependency, GamePlayer has no lockfile, and npm has already done this work.
  /** @type {Record<string, {version: string, optional?: boolean}>} */
  const locked = readJson("package-lock.json")?.packages ?? {};
  return Object.entries(locked).every(
    ([folder, { version, optional }]) => !folder || optional || readJson(`${folder}/package.json`)?.version === version,
  );
}

/** Installs the npm packages of the lockfile, unless they are there. */
export async function installNpmPackages() {
  if (!matchesLockfile()) {
    say("installing npm packages");
    const verb = fs.existsSync(path.join(root, "node_modules")) ? ["install", "--no-save"] : ["ci"];
    await mustRun(["npm", ...verb, "--include=dev", "--no-audit", "--no-fund"], "npm could not install the packages");
  }
  return stampOf(["package-lock.json", "node_modules/.package-lock.json"]);
}
