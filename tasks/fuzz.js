// `npm run fuzz -- NAME [arguments]`: prepares the player, then runs test/robustness/NAME-fuzz.js.
import fs from "node:fs";
import path from "node:path";
import { prepare } from "../bin/setup/index.js";
import { run, say } from "../bin/setup/shell.js";
import { PLAY_STEPS, root } from "../bin/setup/stamps.js";

const FOLDER = path.join(root, "test/robustness");
const names = fs.readdirSync(FOLDER).flatMap((file) => /^(.+)-fuzz\.js$/.exec(file)?.[1] ?? []);
const [name, ...args] = process.argv.slice(2);
if (!names.includes(name)) {
  say(`usage: npm run fuzz -- ${names.join("|")} [arguments]`);
  process.exit(2);
}

await prepare(PLAY_STEPS);
process.exitCode = await run([process.execPath, path.join(FOLDER, `${name}-fuzz.js`), ...args]);
