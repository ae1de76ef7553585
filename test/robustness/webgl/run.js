// The child process of webgl-fuzz.js: run.js FOLDER CALLS SEED BATCH.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { seeded } from "../misuse/random.js";
import { Caller } from "./caller.js";

const CALLS_PER_SCRIPT = 4000;
const CONTEXTS = 2;

const { GamePlayer } = createRequire(import.meta.url)("../../../dist/host.cjs");
const [folder, calls, seed, batch] = process.argv.slice(2).map((text, index) => (index ? Number(text) : text));

// The parent reads this file if the process dies or hangs.
const lastCall = path.join(folder, "last-call");
const lastCallFile = fs.openSync(lastCall, "w");
const note = (text) => fs.writeSync(lastCallFile, text.slice(0, 300).padEnd(600), 0);

const random = seeded(seed);
const caller = new Caller({ random, note });
const player = new GamePlayer({ headless: true, width: 16, height: 16, msaa: 0, fixedStep: 16, onWarn() {} });
/** Contexts whose canvas is disposed, or whose script is unloaded. */
const dead = [];

async function playScript() {
  await player.loadSource("");
  const engine = player.globals;
  const renderer = new engine.GLRenderer();
  const images = [new engine.Image(3, 5), new engine.GLRenderTarget(4, 4)];
  const open = () => {
    const canvas = new engine.OffscreenCanvas(8, 8);
    images[2] = canvas;
    return caller.open(canvas, images);
  };
  const live = Array.from({ length: CONTEXTS }, open);
  engine.setCallback("render", () => live.forEach(({ canvas }) => renderer.renderTexture(canvas, 0, 0, 16, 16)));

  for (const end = Math.min(calls, caller.calls + CALLS_PER_SCRIPT); caller.calls < end;) {
    for (const last = caller.calls + batch; caller.calls < last;) {
      caller.callAny(random.pick(dead.length > 0 && random.chance(0.02) ? dead : live));
    }
    const frame = `the frame after call ${caller.calls}`;
    note(frame);
    await player.step();
    if (engine.getGLError()) caller.fault(frame, "the engine has a GL error");
    const place = random.below(CONTEXTS);
    if (!random.chance(live[place].gl.isContextLost() ? 0.7 : 0.15)) continue;
    live[place].canvas.dispose();
    dead.push(live[place]);
    live[place] = open();
  }
  dead.splice(0, Infinity, ...live);
}

while (caller.calls < calls) await playScript();
note("closing");
player.close();
fs.rmSync(lastCall);

const { tried, succeeded, draws, faults } = caller;
console.log(
  `seed ${seed}: ${caller.calls} calls to ${tried.size} methods, of which ${succeeded.size} succeeded at least once; ` +
    `${draws} draws; ${faults.size} faults`,
);
process.exitCode = faults.size > 0 ? 1 : 0;
