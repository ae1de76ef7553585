// `npm test`: prepares everything, then runs jest with the arguments.
import { prepare } from "../bin/setup/index.js";
import { run } from "../bin/setup/shell.js";
import { PLAY_STEPS } from "../bin/setup/stamps.js";

await prepare([...PLAY_STEPS, "system-test", "types"]);
process.exitCode = await run(["npm", "run", "--silent", "jest", "--", ...process.argv.slice(2)]);
