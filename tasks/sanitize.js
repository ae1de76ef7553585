// `npm run sanitize`: runs the quick form of each fuzzer on an addon built with AddressSanitizer and UBSan.
import fs from "node:fs";
import path from "node:path";
import { prepare } from "../bin/setup/index.js";
import { buildSanitizedAddon } from "./sanitized-addon.js";
import { run, say } from "../bin/setup/shell.js";
import { PLAY_STEPS, root } from "../bin/setup/stamps.js";

const FOLDER = path.join(root, "test/robustness");

await prepare(PLAY_STEPS);
const env = { ...process.env, ...(await buildSanitizedAddon()) };
for (const file of fs.readdirSync(FOLDER).filter((name) => name.endsWith("-fuzz.js"))) {
  say(`running ${file} with sanitizers`);
  if ((await run([process.execPath, path.join(FOLDER, file)], { env })) !== 0) process.exitCode = 1;
}
