import fs from "node:fs";
import ts from "typescript";
import { seeded } from "../robustness/misuse/random.js";

const source = fs.readFileSync(new URL("../../src/script/api/rendering/auto-quality.ts", import.meta.url), "utf8");
const api = {};
new Function("exports", ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }))(api);

const BOTH = { samples: true, scale: true };
const SCALE = { samples: false, scale: true };
const VSYNC = 1000 / 60;
const synced = (cost) => (state) => Math.ceil(cost(state) / VSYNC) * VSYNC;

/**
 * Plays on a made-up clock. `cost` gives a frame's milliseconds, in which `pixels` is 1 at full resolution without
 * samples. A level is told as "full" or as its scale.
 */
function play(seconds, cost, { shortestFrame = 0, freedoms = () => BOTH, samplesCost = 2.5 } = {}) {
  const auto = new api.AutoQuality();
  const result = { level: "full", changes: [], settledAt: 0, shareAtFull: 0, ms: 0 };
  for (let time = 0; time < 1000 * seconds; time += result.ms) {
    auto.noteFrame(time, true, shortestFrame, freedoms(time));
    const level = auto.keepsSamples && auto.scale === 1 ? "full" : auto.scale;
    if (level !== result.level) Object.assign(result, { level, settledAt: time }).changes.push(level);
    const pixels = auto.scale ** 2 * (auto.keepsSamples ? samplesCost : 1);
    result.ms = Math.max(cost({ pixels, time }), shortestFrame);
    if (level === "full") result.shareAtFull += result.ms / 1000 / seconds;
  }
  return result;
}

test("samples go first, and then resolution, in one step to the sharpest picture that is playable", () => {
  expect(play(60, ({ pixels }) => 25 * pixels).changes).toEqual([1]);
  expect(play(60, ({ pixels }) => 90 * pixels).changes).toEqual([0.6]);
});

test.each([0, 10, 20])("with %d ms that pixels do not explain, it settles within two seconds, and stays", (fixed) => {
  for (const perPixel of [15, 25, 40, 55]) {
    for (const samplesCost of [1.3, 2.5]) {
      const { settledAt, ms } = play(120, ({ pixels }) => fixed + perPixel * pixels, { samplesCost });
      expect({ perPixel, soon: settledAt < 2000, playable: ms <= 35 }).toEqual({
        perPixel,
        soon: true,
        playable: true,
      });
    }
  }
});

test("frame times that swing by a fifth do not make it hunt", () => {
  const random = seeded(1);
  for (let perPixel = 10; perPixel < 80; perPixel += 3) {
    const { changes } = play(120, ({ pixels }) => (10 + perPixel * pixels) * (0.8 + 0.4 * random.next()));
    expect(changes.length).toBeLessThan(6);
  }
});

test("hitches, a fast game and a limit on the frame rate change nothing", () => {
  expect(play(60, ({ time }) => (time % 1000 < 16 ? 400 : 16)).changes).toEqual([]);
  expect(play(60, () => 5, { shortestFrame: 100 }).changes).toEqual([]);
});

test("it comes back when the load is over, under vsync and under a limit too", () => {
  const load = ({ pixels, time }) => (time < 5000 ? 120 : 4) * pixels;
  for (const { level, changes } of [
    play(15, load),
    play(15, synced(load), { shortestFrame: 1000 / 61 }),
    play(15, load, { shortestFrame: 1000 / 30 }),
  ]) {
    expect([changes[0] < 0.6, level]).toEqual([true, "full"]);
  }
});

test("a rise that fails is tried ever more rarely", () => {
  const cliff = ({ pixels }) => (pixels > 0.6 ? 40 : 15);
  expect(play(120, cliff).changes.length).toBeLessThan(12);
  const hidden = synced(({ pixels }) => 16 * pixels);
  expect(play(120, hidden, { shortestFrame: 1000 / 61 }).changes.length).toBeLessThan(12);
});

test("a game that is not slowed by pixels keeps them", () => {
  expect(play(120, () => 60).shareAtFull).toBeGreaterThan(0.97);
  // Here only the samples are worth giving up.
  expect(play(20, ({ pixels }) => 60 + (pixels > 1 ? 60 : 0), { freedoms: () => BOTH }).level).not.toBe(0.35);
});

test("a game that gains from fewer pixels, but never enough, stays at the fewest", () => {
  const { changes } = play(120, ({ pixels }) => 38 + 40 * pixels);
  expect([changes.at(-1), changes.length]).toEqual([0.35, new Set(changes).size]);
});

test("what a script has set is left alone, and is given back when it sets it late", () => {
  const slow = ({ pixels }) => 90 * pixels;
  expect(play(20, slow, { freedoms: () => ({ samples: true, scale: false }) }).changes).toEqual([1]);
  expect(play(20, slow, { freedoms: () => ({ samples: false, scale: false }) }).changes).toEqual([]);
  expect(play(20, slow, { freedoms: () => SCALE, samplesCost: 1 }).changes).toEqual([0.6]);
  const late = (time) => (time < 5000 ? BOTH : { samples: false, scale: false });
  expect(play(20, slow, { freedoms: late }).changes).toEqual([0.6, "full"]);
});
