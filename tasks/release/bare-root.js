// A Debian system with Node, npm and Mesa, and no compiler. It must be made and entered by root.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { mustRun } from "../../bin/setup/shell.js";
import { GRAPHICS_PACKAGES } from "../../bin/setup/system-packages.js";
import { cachedSystem } from "../downloads.js";

/** The mounts are of one command alone, and end with it. */
const ENTER = `
  system=$1 folder=$2; shift 2
  mount -t proc proc "$system/proc"
  mount --rbind /dev "$system/dev"
  exec chroot "$system" env -i -C "$folder" HOME=/root PATH=/usr/local/bin:/usr/bin "$@"`;

/**
 * A fresh copy of the system. Its files are hard links to the cached ones: add and delete, but do not edit.
 * @param {string} suite
 */
export async function makeBareRoot(suite) {
  const cached = await cachedSystem(`bare-${suite}`, suite, GRAPHICS_PACKAGES);
  const folder = fs.mkdtempSync(`${path.dirname(cached)}-copy-`);
  await mustRun(["cp", "-al", `${cached}/.`, folder], "cannot copy the bare system");
  const npm = path.resolve(process.execPath, "../../lib/node_modules/npm");
  fs.cpSync(process.execPath, `${folder}/usr/local/bin/node`);
  fs.cpSync(npm, `${folder}/usr/local/lib/node_modules/npm`, { recursive: true });
  for (const name of ["npm", "npx"]) {
    fs.symlinkSync(`../lib/node_modules/npm/bin/${name}-cli.js`, `${folder}/usr/local/bin/${name}`);
  }
  return {
    folder,
    /**
     * @param {string} cwd As the system sees it.
     * @param {string[]} command It may begin with settings, as that of `env` does.
     */
    run: (cwd, command) =>
      spawnSync("unshare", ["--mount", "sh", "-ec", ENTER, "sh", folder, cwd, ...command], { encoding: "utf8" }),
    remove: () => fs.rmSync(folder, { recursive: true }),
  };
}
