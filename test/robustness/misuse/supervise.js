import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

/** Runs a fuzzer's child as the command line asks, and names the call in which it died or hung. */
export function supervise(child, usualCalls) {
  const option = (value) => ({ type: "string", default: value });
  const { values } = parseArgs({
    options: {
      calls: option(String(usualCalls)),
      seed: option("1"),
      batch: option("100"),
      seconds: { type: "string" },
    },
  });
  const [calls, seed, batch] = [values.calls, values.seed, values.batch].map(Number);
  const seconds = Number(values.seconds ?? 120 + Math.ceil(calls / 100));
  if (![calls, seed, batch, seconds].every((number) => Number.isSafeInteger(number) && number > 0)) {
    console.error("--calls, --seed, --batch and --seconds must be whole numbers above 0");
    process.exit(2);
  }

  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-misuse-"));
  try {
    const { status, signal, error } = spawnSync(process.execPath, [fileURLToPath(child), folder, calls, seed, batch], {
      cwd: folder,
      stdio: "inherit",
      timeout: seconds * 1000,
      killSignal: "SIGKILL",
    });
    const unfinished = path.join(folder, "last-call");
    if (fs.existsSync(unfinished)) {
      const ending = error?.code === "ETIMEDOUT" ? `ran out of its ${seconds} s` : `died (${signal ?? status})`;
      const waited = Math.round((Date.now() - fs.statSync(unfinished).mtimeMs) / 1000);
      console.error(`seed ${seed} ${ending}, ${waited} s into ${fs.readFileSync(unfinished, "utf8").trim()}`);
    }
    process.exitCode = status === 0 ? 0 : 1;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
