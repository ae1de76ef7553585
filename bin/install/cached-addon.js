import fs from "node:fs";
import path from "node:path";
import { withLock } from "../setup/lock.js";
import { cmakeJs, compilerCacheSettings } from "../setup/native.js";
import { say } from "../setup/shell.js";
import { requireSystemPackages } from "../setup/system-packages.js";
import { pruneBeside } from "./prune.cjs";

/**
 * Compiles the addon, unless another process does so first. The file appears whole or not at all.
 * @param {string} file
 */
export async function buildCachedAddon(file) {
  const folder = path.dirname(file);
  await withLock(folder, async () => {
    if (fs.existsSync(file)) return;
    requireSystemPackages("run");
    pruneBeside(folder);
    say(`building the addon into ${folder}. This happens once, and takes a few minutes`);
    // An interrupted build leaves its work behind.
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    fs.mkdirSync(folder);
    const work = fs.mkdtempSync(path.join(folder, "work-"));
    try {
      await cmakeJs(["build", `--out=${work}`, ...compilerCacheSettings()], "the addon did not compile");
      fs.renameSync(path.join(work, "Release/webgl.node"), path.join(folder, "webgl.node"));
      fs.renameSync(path.join(work, "Release/gameplayer.node"), file);
    } finally {
      fs.rmSync(work, { recursive: true, force: true });
    }
  });
}
