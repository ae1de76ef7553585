// `npm test`: prepares everything, then runs jest with the arguments.
import { prepare } from "../bin/setup/index.js";
import { run } from "../bin/setup/shell.js";
import { PLAY_STEPS } from "../bin/setup/stamps.js";

const args = process.argv.slice(2);
// Chromium and the libraries are large, and only a run that names their folder needs them.
const runsLibraries = args.some((arg) => arg.startsWith("test/libraries"));

await prepare([...PLAY_STEPS, "system-test", "types", ...(runsLibraries ? ["system-bench", "npm-libraries"] : [])]);
process.exitCode = await run(["npm", "run", "--silent", "jest", "--", ...args]);
