#!/usr/bin/env node
// The launcher: prepares what is missing, then hands over to the command line in dist/.

const { createRequire } = process.getBuiltinModule ? process.getBuiltinModule("module") : await import("node:module");
const require = createRequire(import.meta.url);
const argv = process.argv.slice(2);

/**
 * Ends the process with the message of what `step` throws.
 * @template T
 * @param {() => T} step
 */
function orExit(step) {
  try {
    return step();
  } catch (error) {
    console.error(`gameplayer: ${/** @type {Error} */ (error).message}`);
    process.exit(1);
  }
}

/** @type {typeof import("./install/support.cjs")} */
const { checkNode, whyNoBuild } = require("./install/support.cjs");
orExit(checkNode);
/** @type {typeof import("./install/locate.cjs")} */
const { isDependency, ensureDist } = require("./install/locate.cjs");

// A dependency builds its addon only when a command loads it.
if (!isDependency && !whyNoBuild()) {
  const { isUpToDate, PLAY_STEPS } = await import("./setup/stamps.js");
  let steps = PLAY_STEPS;
  if (argv[0] === "build" || argv[0] === "init") steps = ["npm", "js", "types"];
  if (argv[0] === "doctor") steps = ["npm", "js"];
  if (!steps.every(isUpToDate)) {
    const { prepare } = await import("./setup/index.js");
    await prepare(steps);
  }
}

/** @type {{runAndExit(argv: string[]): Promise<never>}} */
const cli = require(`${orExit(ensureDist)}/cli.cjs`);
await cli.runAndExit(argv);
