import fs from "node:fs";
import path from "node:path";
import { withLock } from "../setup/lock.js";
import { mustRun, replaceFile, say, SetupError } from "../setup/shell.js";
import { root } from "../setup/stamps.js";
import { ADDON_SOURCES, filesOf, findDependencies, linkDependencies, SCRIPT_SOURCES } from "./locate.cjs";
import { pruneBeside } from "./prune.cjs";

/**
 * Copies the package and builds dist/ in the copy, so that all relative paths hold there as they do in a tarball.
 * Its `origin`, a link to the installed package, comes last and marks it as complete.
 * @param {string} copy
 */
export async function buildCachedCopy(copy) {
  const folder = path.resolve(copy, "../..");
  await withLock(folder, async () => {
    if (fs.existsSync(path.join(copy, "origin"))) return;
    const missing = findDependencies().find(({ folder }) => !folder);
    if (missing) throw new SetupError(`the package ${missing.name} is missing. Run "npm install"`);
    pruneBeside(folder);
    say(`building the JavaScript and the types into ${folder}. This happens once`);
    fs.rmSync(folder, { recursive: true, force: true });
    for (const file of filesOf([...SCRIPT_SOURCES, ...ADDON_SOURCES])) {
      replaceFile(path.join(copy, file), fs.readFileSync(path.join(root, file)));
    }
    linkDependencies(copy);
    await mustRun([process.execPath, path.join(copy, "bin/prepare.js"), "--js", "--types"], "dist/ did not build");
    fs.symlinkSync(root, path.join(copy, "origin"));
  });
}
