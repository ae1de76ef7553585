#!/usr/bin/env node
// The launcher: prepares what is missing, then hands over to the command line in dist/.

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 18)) {
  console.error(`gameplayer: needs Node 20.18 or later, and this is Node ${process.versions.node}`);
  process.exit(1);
}

const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
/** @type {typeof import("./install/locate.cjs")} */
const { isDependency, ensureDist } = require("./install/locate.cjs");
const argv = process.argv.slice(2);

// A dependency builds its addon only when a command loads it.
if (!isDependency) {
  const { isUpToDate, PLAY_STEPS } = await import("./setup/stamps.js");
  let steps = PLAY_STEPS;
  if (argv[0] === "build" || argv[0] === "init") steps = ["npm", "js", "types"];
  if (argv[0] === "doctor") steps = ["npm", "js"];
  if (!steps.every(isUpToDate)) {
    const { prepare } = await import("./setup/index.js");
    await prepare(steps);
  }
}

let dist;
try {
  dist = ensureDist();
} catch (error) {
  console.error(`gameplayer: ${/** @type {Error} */ (error).message}`);
  process.exit(1);
}
/** @type {{runAndExit(argv: string[]): Promise<never>}} */
const cli = require(`${dist}/cli.cjs`);
await cli.runAndExit(argv);
