// Brings the build up to date: all of it, or the parts that the flags name.
import { prepare } from "./setup/index.js";
import { say } from "./setup/shell.js";

/** @type {Record<string, string[]>} */
const PARTS = {
  "--js": ["npm", "js"],
  "--types": ["npm", "types"],
  "--native": ["npm", "system-run", "native"],
};

const flags = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!flags.every((flag) => Object.hasOwn(PARTS, flag))) {
  say(`usage: node bin/prepare.js [${Object.keys(PARTS).join("] [")}]`);
  process.exit(2);
}
await prepare(flags.flatMap((flag) => PARTS[flag]));
