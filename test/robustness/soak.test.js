import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { judge } from "./steadiness.js";

test.each(["wasteful-game.js", "wasteful-webgl.js"])(
  "%s frees nothing, yet holds steady memory and GL objects",
  (name) => {
    const [soak, script] = ["soak.js", `fixtures/${name}`].map((file) => fileURLToPath(new URL(file, import.meta.url)));
    const run = spawnSync(process.execPath, [soak, "--frames", "4500", "--script", script], {
      encoding: "utf8",
      timeout: 240_000,
    });
    expect(run.stdout).toMatch(/^4500 frames\n(steady .*\n){3}$/);
    expect(run).toMatchObject({ status: 0, stderr: "" });
  },
  250_000,
);

test.each([
  ["glObjects", 1, [false, true, true]],
  ["heapUsed", 4000, [true, false, true]],
  ["rss", 64_000, [true, true, false]],
])("%s that leaks %d a frame is told from garbage that is collected", (key, leak, steady) => {
  const samples = Array.from({ length: 4500 }, (_, frame) => {
    const garbage = frame % 750;
    const sample = { glObjects: 3 * garbage, heapUsed: 1e4 * garbage, rss: 1e5 * garbage };
    return { ...sample, [key]: sample[key] + leak * frame };
  });
  expect(judge(samples).map(({ isSteady }) => isSteady)).toEqual(steady);
});
