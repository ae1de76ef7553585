// `npm run fuzz -- api [--calls N] [--seed S] [--seconds LIMIT]`: misuses the script API in a child process.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const option = (value) => ({ type: "string", default: value });
const { values } = parseArgs({ options: { calls: option("3000"), seed: option("1"), seconds: { type: "string" } } });
const [calls, seed] = [values.calls, values.seed].map(Number);
const seconds = Number(values.seconds ?? 120 + Math.ceil(calls / 100));
if (![calls, seed, seconds].every((number) => Number.isSafeInteger(number) && number > 0)) {
  console.error("--calls, --seed and --seconds must be whole numbers above 0");
  process.exit(2);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-misuse-"));
try {
  const child = fileURLToPath(new URL("misuse/run.js", import.meta.url));
  const { status, signal, error } = spawnSync(process.execPath, [child, folder, calls, seed], {
    cwd: folder,
    stdio: "inherit",
    timeout: seconds * 1000,
    killSignal: "SIGKILL",
  });
  const unfinished = path.join(folder, "last-call");
  if (fs.existsSync(unfinished)) {
    const ending = error?.code === "ETIMEDOUT" ? `ran out of its ${seconds} s` : `died (${signal ?? status})`;
    console.error(`seed ${seed} ${ending} in ${fs.readFileSync(unfinished, "utf8").trim()}`);
  }
  process.exitCode = status === 0 ? 0 : 1;
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}
