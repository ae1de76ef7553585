import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { withLock } from "../setup/lock.js";
import { mustRun, replaceFile, say, SetupError } from "../setup/shell.js";
import { root } from "../setup/stamps.js";
import { ADDON_SOURCES, filesOf, SCRIPT_SOURCES } from "./locate.cjs";

const require = createRequire(import.meta.url);

/** @param {string} modules The node_modules folder that gets a link to each of our dependencies. */
function linkDependencies(modules) {
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
  for (const name of Object.keys(dependencies)) {
    const found = require.resolve.paths(name)?.find((folder) => fs.existsSync(path.join(folder, name)));
    if (!found) throw new SetupError(`the package ${name} is missing. Run "npm install"`);
    fs.mkdirSync(path.dirname(path.join(modules, name)), { recursive: true });
    fs.symlinkSync(path.join(found, name), path.join(modules, name));
  }
}

/**
 * Copies the package and builds dist/ in the copy, so that all relative paths hold there as they do in a tarball.
 * Its `origin`, a link to the installed package, comes last and marks it as complete.
 * @param {string} copy
 */
export async function buildCachedCopy(copy) {
  const folder = path.resolve(copy, "../..");
  await withLock(folder, async () => {
    if (fs.existsSync(path.join(copy, "origin"))) return;
    say(`building the JavaScript and the types into ${folder}. This happens once`);
    fs.rmSync(folder, { recursive: true, force: true });
    for (const file of filesOf([...SCRIPT_SOURCES, ...ADDON_SOURCES])) {
      replaceFile(path.join(copy, file), fs.readFileSync(path.join(root, file)));
    }
    linkDependencies(path.dirname(copy));
    await mustRun([process.execPath, path.join(copy, "bin/prepare.js"), "--js", "--types"], "dist/ did not build");
    fs.symlinkSync(root, path.join(copy, "origin"));
  });
}
