import path from "node:path";
import { whyNoBuild } from "../install/support.cjs";
import { buildJavaScript } from "./javascript.js";
import { withLock } from "./lock.js";
import { buildAddon, werrorChanged } from "./native.js";
import { installNpmPackages } from "./npm-packages.js";
import { say, SetupError } from "./shell.js";
import { isUpToDate, root, writeStamp } from "./stamps.js";
import { installSystemPackages } from "./system-packages.js";
import { buildTypes } from "./types.js";

/**
 * The steps in the order in which they must run. Each resolves to the stamp of what it read and wrote.
 * @type {Record<string, () => Promise<import("./stamps.js").Stamp>>}
 */
const STEPS = {
  "system-run": () => installSystemPackages("run"),
  "system-test": () => installSystemPackages("test"),
  "system-lint": () => installSystemPackages("lint"),
  "system-bench": () => installSystemPackages("bench"),
  "system-mingw": () => installSystemPackages("mingw"),
  "system-release": () => installSystemPackages("release"),
  npm: () => installNpmPackages(),
  "npm-libraries": () => installNpmPackages("test/libraries"),
  js: buildJavaScript,
  types: buildTypes,
  native: buildAddon,
};

/** @param {string} step */
const isDue = (step) => !isUpToDate(step) || (step === "native" && werrorChanged());

/**
 * Runs those of the steps that are out of date. If one fails, says why and ends the process.
 * @param {string[]} steps
 */
export async function prepare(steps) {
  try {
    const obstacle = whyNoBuild();
    if (obstacle) throw new SetupError(obstacle);
    for (const [step, work] of Object.entries(STEPS)) {
      if (!steps.includes(step) || !isDue(step)) continue;
      await withLock(path.join(root, "build/locks", step), async () => {
        // Whoever held the lock has probably just done this very work.
        if (isDue(step)) writeStamp(step, await work());
      });
    }
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
    process.exit(1);
  }
}
