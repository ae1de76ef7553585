// `npm run bench`: prepares the player and Chromium, then runs the benchmark with the arguments.
import { prepare } from "../bin/setup/index.js";
import { run } from "../bin/setup/shell.js";
import { PLAY_STEPS } from "../bin/setup/stamps.js";

await prepare([...PLAY_STEPS, "system-bench"]);
process.exitCode = await run([process.execPath, "bench/run.js", ...process.argv.slice(2)]);
