// `npm test`: prepares everything, then runs jest with the arguments.
import { prepare } from "../bin/setup/index.js";
import { run } from "../bin/setup/shell.js";
import { PLAY_STEPS } from "../bin/setup/stamps.js";

const args = process.argv.slice(2);
// Chromium and the libraries are large, and a run that names only other folders of test/ needs neither.
const folders = args.filter((arg) => /^test\/./.test(arg));
const runsLibraries = folders.length === 0 || folders.some((folder) => folder.includes("libraries"));

await prepare([...PLAY_STEPS, "system-test", "types", ...(runsLibraries ? ["system-bench", "npm-libraries"] : [])]);
process.exitCode = await run(["npm", "run", "--silent", "jest", "--", ...args]);
