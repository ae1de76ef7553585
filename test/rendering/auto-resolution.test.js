import fs from "node:fs";
import ts from "typescript";

const source = fs.readFileSync(new URL("../../src/script/api/rendering/auto-resolution.ts", import.meta.url), "utf8");
const api = {};
new Function("exports", ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }))(api);

/** Plays on a made-up clock. `cost(scale, time)` is a frame's milliseconds. */
function play(seconds, cost, shortestFrame = 0) {
  const auto = new api.AutoResolution();
  const changes = [];
  let timeAtFull = 0;
  for (let time = 0, scale = 1; time < 1000 * seconds;) {
    auto.noteFrame(time, true, shortestFrame);
    if (auto.scale !== scale) changes.push((scale = auto.scale));
    const ms = Math.max(cost(scale, time), shortestFrame);
    time += ms;
    if (scale === 1) timeAtFull += ms;
  }
  return { scale: auto.scale, changes, shareAtFull: timeAtFull / 1000 / seconds };
}

test("a slow game goes in one step to the sharpest scale that is playable, and stays", () => {
  expect(play(60, (scale) => 90 * scale ** 2).changes).toEqual([0.6]);
});

test("hitches, a fast game and a limit on the frame rate change nothing", () => {
  expect(play(60, (_, time) => (time % 1000 < 16 ? 400 : 16)).changes).toEqual([]);
  expect(play(60, () => 5, 100).changes).toEqual([]);
});

test("it comes back when the load is over, under vsync and under a limit too", () => {
  const load = (scale, time) => (time < 5000 ? 120 : 10) * scale ** 2;
  const synced = (scale, time) => Math.ceil(load(scale, time) / 16.67) * 16.67;
  for (const { scale, changes } of [play(20, load), play(20, synced), play(20, load, 1000 / 30)]) {
    expect([changes[0] < 0.6, scale]).toEqual([true, 1]);
  }
});

test("a rise that fails is tried ever more rarely", () => {
  expect(play(120, (scale) => (scale > 0.8 ? 40 : 15)).changes.length).toBeLessThan(14);
});

test("a game that is not slowed by pixels keeps them", () => {
  expect(play(120, () => 60).shareAtFull).toBeGreaterThan(0.9);
});
