import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/**
 * Lends Linux's sndfile-convert to test/audio/signals.js, as a program under wine cannot wait for one of Linux. Each
 * `NAME.request` that appears in `folder` becomes `NAME`, and is then removed. Returns what stops it.
 * @param {string} folder
 */
export function serveSoundConversions(folder) {
  fs.mkdirSync(folder);
  const timer = setInterval(() => {
    for (const name of fs.readdirSync(folder).filter((name) => name.endsWith(".request"))) {
      spawnSync("sndfile-convert", [name, path.basename(name, ".request")], { cwd: folder });
      fs.rmSync(path.join(folder, name));
    }
  }, 20);
  return () => clearInterval(timer);
}
