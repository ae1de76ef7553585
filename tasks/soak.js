// `npm run soak`: prepares the player, then looks for leaks over a long run.
import { prepare } from "../bin/setup/index.js";
import { run } from "../bin/setup/shell.js";
import { PLAY_STEPS } from "../bin/setup/stamps.js";

await prepare([...PLAY_STEPS]);
process.exitCode = await run([process.execPath, "test/robustness/soak.js", ...process.argv.slice(2)]);
