import fs from "node:fs";
import path from "node:path";
import { mustRun, say } from "./shell.js";
import { root, stampOf } from "./stamps.js";

/** @param {string} file */
function readJson(file) {
  const absolute = path.join(root, file);
  return fs.existsSync(absolute) ? JSON.parse(fs.readFileSync(absolute, "utf8")) : undefined;
}

/** @param {string} project */
function matchesLockfile(project) {
  // Installed as a dependency, GamePlayer has no lockfile, and npm has already done this work.
  /** @type {Record<string, {version: string, optional?: boolean}>} */
  const locked = readJson(`${project}/package-lock.json`)?.packages ?? {};
  return Object.entries(locked).every(
    ([folder, { version, optional }]) =>
      !folder || optional || readJson(`${project}/${folder}/package.json`)?.version === version,
  );
}

/** Installs the npm packages of a folder's lockfile, unless they are there. */
export async function installNpmPackages(project = ".") {
  if (!matchesLockfile(project)) {
    say(project === "." ? "installing npm packages" : `installing the npm packages of ${project}`);
    const cwd = path.join(root, project);
    const verb = fs.existsSync(path.join(cwd, "node_modules")) ? ["install", "--no-save"] : ["ci"];
    const command = ["npm", ...verb, "--include=dev", "--no-audit", "--no-fund"];
    await mustRun(command, "npm could not install the packages", { cwd });
  }
  return stampOf([`${project}/package-lock.json`, `${project}/node_modules/.package-lock.json`]);
}
