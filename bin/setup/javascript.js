import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { mustRun } from "./shell.js";
import { readStamp, root } from "./stamps.js";

/** Has rollup rebuild each file of dist/ whose sources changed. rollup.config.js leaves a stamp for each. */
export async function buildJavaScript() {
  const rollup = createRequire(import.meta.url).resolve("rollup/dist/bin/rollup");
  await mustRun([process.execPath, rollup, "--config", "--configChanged", "--silent"], "dist/ did not build");
  const stamps = fs
    .readdirSync(path.join(root, "build/stamps"))
    .flatMap((file) => /^js-.+\..+(?=\.json$)/.exec(file) ?? []);
  return Object.assign({}, ...stamps.map(readStamp));
}
