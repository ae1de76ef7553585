import { spawn } from "node:child_process";
import fs from "node:fs";
import { endingSignals } from "../../common/platform/system.js";

/** Names the unpacked folder to the process that plays. */
export const UNPACKED = "GAMEPLAYER_UNPACKED";

/** Plays in a second process, which finds shared libraries in `libraries`. The loader takes its path only at the start. */
export function restartWithLibraries(pack: string, libraries: string): void {
  // The loader would split the path at these characters, or expand it.
  const opened = /[:;$]/.test(libraries) ? [fs.openSync(libraries, "r")] : [];
  const searched = [opened.length > 0 ? "/proc/self/fd/3" : libraries, process.env.LD_LIBRARY_PATH];
  const child = spawn(process.execPath, process.argv.slice(2), {
    stdio: [0, 1, 2, ...opened],
    env: { ...process.env, LD_LIBRARY_PATH: searched.filter(Boolean).join(":"), [UNPACKED]: pack },
  });
  for (const signal of endingSignals()) process.on(signal, () => child.kill(signal));
  const { signals } = process.getBuiltinModule("node:os").constants;
  child.on("exit", (status, signal) => process.exit(signal ? 128 + signals[signal] : status));
}
