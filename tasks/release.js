// `npm run release`: writes out/gameplayer-<version>.tgz. Given targets, it builds only their folders in prebuilt/.
import { prepare } from "../bin/setup/index.js";
import { say, SetupError } from "../bin/setup/shell.js";
import { buildPrebuilt } from "./release/addon.js";
import { writeTarball } from "./release/tarball.js";
import { TARGETS } from "./release/targets.js";

const named = process.argv.slice(2);
if (!named.every((name) => Object.hasOwn(TARGETS, name))) {
  say(`usage: npm run release -- [${Object.keys(TARGETS).join("] [")}]`);
  process.exit(2);
}
if (process.platform !== "linux" || process.arch !== "x64") {
  say("a release is built on Debian 12, on x64");
  process.exit(1);
}

const isWhole = named.length === 0;
await prepare(["system-mingw", "system-release", "npm", ...(isWhole ? ["js", "types"] : [])]);
try {
  for (const name of isWhole ? Object.keys(TARGETS) : named) await buildPrebuilt(name);
  if (isWhole) console.log(writeTarball());
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  say(error.message);
  process.exit(1);
}
