import fc from "fast-check";
import { waitUntil } from "../support/cli.js";
import { startPlayer } from "../support/player.js";

const SLEEP = "const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));";

async function printedBy(source, frames, options) {
  const player = await startPlayer(options);
  await player.loadSource(SLEEP + source);
  await player.step(frames);
  return player.printed;
}

describe("with a fixed step", () => {
  test("frame 0 is at 0, and each later one a step on", async () => {
    const source = `setCallback("init", () => print("init", now())); setCallback("render", () => print(now()));`;
    expect(await printedBy(source, 3, { fixedStep: 12.5 })).toEqual(["init 0", "0", "12.5", "25"]);
  });

  test("timers fire in the first frame that reaches them, in order of due time and then of creation", async () => {
    const player = await startPlayer();
    const timer = fc.record({ delay: fc.integer({ min: 1, max: 100 }), repeats: fc.boolean() });
    const property = fc.asyncProperty(fc.array(timer, { maxLength: 8 }), async (timers) => {
      const expected = [];
      for (let time = 1; time <= 5 * 16; time++) {
        timers.forEach(({ delay, repeats }, index) => {
          if (repeats ? time % delay === 0 : time === delay) expected.push(`${index} ${Math.ceil(time / 16) * 16}`);
        });
      }
      player.printed.length = 0;
      await player.loadSource(`${JSON.stringify(timers)}.forEach(({ delay, repeats }, index) =>
        (repeats ? setInterval : setTimeout)(() => print(index, now()), delay));`);
      await player.step(6);
      expect(player.printed).toEqual(expected);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("rounding does not make a timer a frame late", async () => {
    // 3 * 0.7 is a little less than 2.1.
    const source = `let frames = 0; setCallback("render", () => frames++); setTimeout(() => print(frames), 2.1);`;
    expect(await printedBy(source, 5, { fixedStep: 0.7 })).toEqual(["3"]);
  });

  test("a frame runs timers, then animation frames, then render, with microtasks between", async () => {
    const source = `
      setCallback("render", () => print("render"));
      requestAnimationFrame((time) => { print("frame", time); requestAnimationFrame((next) => print("frame", next)); });
      cancelAnimationFrame(requestAnimationFrame(() => print("cancelled")));
      sleep(0).then(() => null).then(() => print("first"));
      setTimeout((word) => { print(word); queueMicrotask(() => print("microtask")); }, 0, "second");`;
    const expected = ["first", "second", "microtask", "frame 0", "render", "frame 16", "render"];
    expect(await printedBy(source, 2)).toEqual(expected);
  });

  test("a timer that sets itself again at once runs once a frame", async () => {
    const source = "(function again() { setTimeout(() => { print(now()); again(); }); })();";
    expect(await printedBy(source, 3)).toEqual(["0", "16", "32"]);
  });

  test("timers can be cleared, also from within the frame in which they are due", async () => {
    const source = `
      const interval = setInterval(() => { print("once"); clearInterval(interval); clearTimeout(later); }, 2);
      const later = setTimeout(() => print("never"), 3);`;
    expect(await printedBy(source, 3)).toEqual(["once"]);
  });

  test("an init that awaits timers and animation frames ends, and takes no game time", async () => {
    const source = `
      setTimeout(() => print("later", now()), 3_600_000);
      setCallback("init", async () => { await sleep(20); await new Promise(requestAnimationFrame); print("ready"); });
      setCallback("render", () => print(now()));`;
    const expected = ["ready", "0", "1800000", "later 3600000", "3600000"];
    expect(await printedBy(source, 3, { fixedStep: 1_800_000 })).toEqual(expected);
  });

  test("a loop that awaits for ever does not hold up the start", async () => {
    const source = "async function main() { for (;;) { await sleep(32); print(now()); } } main();";
    expect(await printedBy(source, 5)).toEqual(["32", "64"]);
  });

  test("performance.now stays on the real clock, and now does not", async () => {
    const source = `for (const start = performance.now(); performance.now() < start + 2; ); print(now());`;
    expect(await printedBy(source, 0)).toEqual(["0"]);
  });
});

describe("on real time", () => {
  test("timers fire without frames, and now() moves", async () => {
    const player = await startPlayer({ fixedStep: undefined });
    await player.loadSource("start = now(); setTimeout(() => { end = now(); }, 5);");
    await waitUntil(() => player.globals.end);
    expect(player.globals.end).toBeGreaterThan(player.globals.start);
  });

  test("the next script inherits no timer and no animation frame", async () => {
    const player = await startPlayer({ fixedStep: undefined });
    await player.loadSource(`
      setInterval(() => print("interval"), 1);
      requestAnimationFrame(() => print("frame"));
      setCallback("dispose", () => { setTimeout(() => print("set in dispose")); print("dispose"); });`);
    await waitUntil(() => player.printed.includes("interval"));
    await player.loadSource(`${SLEEP} setCallback("init", () => sleep(20));`);
    await player.step();
    expect(player.printed.slice(player.printed.indexOf("dispose"))).toEqual(["dispose"]);
  });

  test("the event loop turns between any two frames", async () => {
    const player = await startPlayer({ fixedStep: undefined });
    await player.loadSource(`setCallback("render", () => onFrame());`);
    const log = [];
    player.globals.onFrame = () => {
      log.push("frame");
      setImmediate(() => log.push("turn"));
    };
    await player.step(2);
    await player.play(2);
    expect(log).toEqual(Array(4).fill(["frame", "turn"]).flat());
  });
});
