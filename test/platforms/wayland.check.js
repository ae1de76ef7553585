// Needs Weston, and a GLFW that speaks Wayland. tasks/debian-13.js runs it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { makeFolder, runCli, startCli, waitUntil } from "../support/cli.js";
import { startXvfb } from "../support/xvfb.js";

const GAME = `
  const start = performance.now();
  let frames = 0;
  setCallback("render", () => ++frames % 10 === 0 && print(JSON.stringify({ frames, ms: performance.now() - start })));
  setCallback("dispose", () => print("disposed"));`;

let screen;
let weston;
beforeEach(async () => (screen = await startXvfb()));
afterEach(async () => {
  if (weston?.kill()) await once(weston, "exit");
  await screen.stop();
});

test("a window on a screen that has gone to sleep keeps its pace, and hears a signal", async () => {
  const cwd = makeFolder({ "game.js": GAME });
  const env = { XDG_RUNTIME_DIR: cwd, WAYLAND_DISPLAY: "screen" };
  // Weston's headless backend has no seat, without which GLFW 3.4 crashes.
  const args = ["--backend=x11", "--renderer=pixman", "--socket=screen", "--idle-time=1", "--no-config"];
  weston = spawn("weston", args, { env: { ...process.env, ...screen.env, XDG_RUNTIME_DIR: cwd }, stdio: "ignore" });
  await waitUntil(() => fs.existsSync(path.join(cwd, "screen")));
  const cli = startCli(["run", "game.js", "--size", "64x64"], { cwd, env });
  const { frames, ms } = JSON.parse(await cli.waitForLine((line) => JSON.parse(line).ms > 6000));
  expect((1000 * frames) / ms).toBeLessThan(63);
  cli.child.kill("SIGTERM");
  expect(await cli.exited).toMatchObject({ status: 0, stdout: expect.stringMatching(/disposed\n$/) });
});

test("a window on X11 opens with no word from Wayland's library", async () => {
  const options = { cwd: makeFolder({ "game.js": GAME }), env: { ...screen.env, XDG_RUNTIME_DIR: undefined } };
  const result = await runCli(["run", "game.js", "--frames", "1"], options);
  expect(result).toMatchObject({ status: 0, stderr: "" });
});
