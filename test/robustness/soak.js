// Plays a wasteful script with no forced garbage collection, and exits with 1 unless what it holds is steady.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { judge } from "./steadiness.js";

const { GamePlayer } = createRequire(import.meta.url)("../../dist/host.cjs");

/** With fewer, a third of the run may see no full collection. */
const FEWEST_FRAMES = 4500;
const FRAMES_A_SAMPLE = 10;

const { values: options } = parseArgs({
  options: {
    frames: { type: "string", default: "50000" },
    script: { type: "string", default: fileURLToPath(new URL("fixtures/wasteful-game.js", import.meta.url)) },
  },
});
const frames = Number(options.frames);
if (!Number.isInteger(frames) || frames < FEWEST_FRAMES) {
  console.error(`--frames must be a whole number of at least ${FEWEST_FRAMES}, not ${options.frames}`);
  process.exit(2);
}

const player = new GamePlayer({ headless: true, width: 16, height: 16, msaa: 0, fixedStep: 16, audio: "off" });
await player.load(options.script);
const samples = [];
for (let played = 0; played < frames; played += FRAMES_A_SAMPLE) {
  await player.step(Math.min(FRAMES_A_SAMPLE, frames - played));
  const { glObjects, drawCalls } = player.globals.gamePlayer.stats;
  if (drawCalls === 0 || player.exitStatus !== undefined) throw new Error(`nothing was drawn after frame ${played}`);
  const { heapUsed, rss } = process.memoryUsage();
  samples.push({ glObjects, heapUsed, rss });
}
player.close();

console.log(`${frames} frames`);
for (const { name, middle, last, peak, isSteady } of judge(samples)) {
  const [from, to, most] = [middle, last, peak].map((value) => Number(value.toFixed(1)));
  console.log(
    `${isSteady ? "steady" : "GROWS "}  ${name}: ${from} in the middle third, ${to} in the last, ${most} at most`,
  );
  if (!isSteady) process.exitCode = 1;
}
