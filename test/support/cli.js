import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { afterEach } from "@jest/globals";

export const LAUNCHER = fileURLToPath(new URL("../../bin/gameplayer.js", import.meta.url));

/** Long, since it only matters when a test fails; short enough to say more than jest's own time-out. */
const PATIENCE = 90_000;

const running = new Set();
const folders = [];

afterEach(async () => {
  for (const { child } of running) child.kill("SIGKILL");
  await Promise.all([...running].map(({ exited }) => exited));
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
});

/** A temporary folder that holds `files` ({ "a/b.ts": text }), and is removed after the test. */
export function makeFolder(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-test-")));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Polls `condition`, which may be async, until it gives something truthy, and returns that. */
export async function waitUntil(condition, describe = () => String(condition)) {
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await sleep(10)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`gave up waiting for ${describe()}`);
}

/**
 * Starts `gameplayer` with no display, unless `env` names one. `stdout` and `stderr` grow as it runs, and `exited`
 * resolves to `{ status, signal, stdout, stderr }`. It is killed after the test if it still runs.
 */
export function startCli(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, [LAUNCHER, ...args], {
    cwd,
    env: { ...process.env, DISPLAY: undefined, WAYLAND_DISPLAY: undefined, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const cli = {
    child,
    stdout: "",
    stderr: "",
    /** The whole lines of `stdout` so far. */
    lines: () => cli.stdout.split("\n").slice(0, -1),
    /** Waits for a line of `stdout` that equals a string or passes a test, and returns it. */
    waitForLine(wanted) {
      const describe = () => `the line ${wanted}, in:\n${cli.stdout}\n${cli.stderr}`;
      return waitUntil(() => {
        const line = cli.lines().find(typeof wanted === "function" ? wanted : (text) => text === wanted);
        if (line === undefined && !running.has(cli)) throw new Error(`it exited before ${describe()}`);
        return line;
      }, describe);
    },
    exited: new Promise((resolve) =>
      child.on("close", (status, signal) => {
        running.delete(cli);
        resolve({ status, signal, stdout: cli.stdout, stderr: cli.stderr });
      }),
    ),
  };
  child.stdout.setEncoding("utf8").on("data", (text) => (cli.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (cli.stderr += text));
  running.add(cli);
  return cli;
}

/** Runs `gameplayer` to its end. Resolves to `{ status, signal, stdout, stderr }`. */
export function runCli(args, options) {
  return startCli(args, options).exited;
}
