// Plays a script in a window, and prints a sample for window-workload.js.
import { createRequire } from "node:module";
import path from "node:path";
import { OUT, ROOT } from "./paths.js";

const SETTLING_MS = 2000;
const TIMED_MS = 4000;

const [script, screenshot] = process.argv.slice(2);
const { GamePlayer } = createRequire(import.meta.url)(`${ROOT}/dist/host.cjs`);
/** @type {import("../../src/node/host/index.js").GamePlayer} */
const player = new GamePlayer({ audio: "off", storage: path.join(OUT, "storage"), onPrint() {} });
await player.load(script);
await player.step();
// Past a title screen, if there is one.
for (const type of /** @type {const} */ (["keyDown", "keyUp"])) player.send({ type, code: "Enter" });

// All renderers share what the engine has chosen.
const Renderer = /** @type {new () => {msaa: number, currentResolutionScale: number}} */ (player.globals.GLRenderer);
const renderer = new Renderer();
const quality = () => `MSAA ${renderer.msaa}, scale ${renderer.currentResolutionScale}`;

/** @param {number} ms */
async function playFor(ms) {
  const start = performance.now();
  let [frames, changes] = [0, 0];
  for (; performance.now() - start < ms; frames++) {
    const before = quality();
    await player.step();
    if (quality() !== before) changes++;
  }
  return { value: (performance.now() - start) / frames, changes };
}

await playFor(SETTLING_MS);
const { value, changes } = await playFor(TIMED_MS);
const remark = `${Math.round(1000 / value)} a second; ${quality()}; changes: ${changes}`;
player.saveScreenshot(screenshot);
player.close();
console.log(JSON.stringify({ value, remark }));
