// The child process of api-fuzz.js: run.js FOLDER CALLS SEED BATCH.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Caller } from "./caller.js";
import { seeded } from "./random.js";
import { furnish, makeFiles, startServer } from "./surroundings.js";

const CALLS_PER_SCRIPT = 1500;

const { GamePlayer } = createRequire(import.meta.url)("../../../dist/host.cjs");
const [folder, calls, seed, batch] = process.argv.slice(2).map((text, index) => (index ? Number(text) : text));
const [root, storage, lastCall] = ["root", "storage", "last-call"].map((name) => path.join(folder, name));

// The parent reads this file if the process dies or hangs.
const lastCallFile = fs.openSync(lastCall, "w");
const note = (text) => fs.writeSync(lastCallFile, text.slice(0, 300).padEnd(600), 0);

const random = seeded(seed);
const server = await startServer();
const caller = new Caller({ random, note, files: makeFiles(root), urls: server.urls });
const quiet = { audio: "off", onPrint() {}, onWarn() {} };
const player = new GamePlayer({
  headless: true,
  width: 32,
  height: 32,
  msaa: 0,
  fixedStep: 16,
  root,
  storage,
  ...quiet,
});
let frames = 0;

function sendInput() {
  const place = { x: random.below(32), y: random.below(32) };
  const [down, up] = random.pick([
    ["mouseDown", "mouseUp"],
    ["touchDown", "touchUp"],
    ["mouseMove", "mouseWheel"],
  ]);
  for (const type of [down, up]) player.send({ type, ...place, deltaX: 120 * (random.below(3) - 1) });
  player.send(
    random.pick([
      { type: "char", text: "é" },
      { type: "keyDown", code: random.pick(["ArrowDown", "ArrowRight", "ArrowUp", "Tab", "Escape", "End"]) },
      { type: "gamepad", axes: [random.below(3) - 1, random.below(3) - 1, 0, 0], buttons: [random.below(2)] },
      { type: random.pick(["keyDown", "keyTaken", "keyReturned"]), code: "Enter" },
      { type: random.pick(["blur", "focus"]) },
    ]),
  );
}

async function playScript() {
  await player.load(fileURLToPath(new URL("../../formats/expose-kit.js", import.meta.url)));
  const engine = player.globals;
  const { scene, camera, renderer, button, viewer, widgets, objects } = furnish(engine);
  button.onClick = button.onPointerDown = viewer.onRender = () => caller.mischief();
  for (const widget of widgets) widget.onChange = () => caller.mischief();
  engine.gamePlayer.addListener("render", () => {
    caller.mischief();
    try {
      note(`the frame after call ${caller.calls}`);
      renderer.render(scene, camera);
    } catch (error) {
      caller.judge("render", `the frame after call ${caller.calls}`, error);
    }
  });
  caller.begin(engine, objects);

  const end = Math.min(calls, caller.calls + CALLS_PER_SCRIPT);
  while (caller.calls < end) {
    for (let i = 0; i < batch; i++) caller.callAny();
    if (player.exitStatus !== undefined) break;
    note(`the frame after call ${caller.calls}`);
    sendInput();
    await player.step();
    frames++;
    const code = engine.getGLError();
    if (code) caller.fault("frame", `the frame after call ${caller.calls}`, `GL error 0x${code.toString(16)}`);
  }
  await player.unload();
}

while (caller.calls < calls) {
  const before = caller.calls;
  await playScript().catch((error) => {
    if (caller.calls === before) throw error;
    caller.judge("frame", `the frame after call ${caller.calls}`, error);
  });
}
note("closing");
player.close();
await server.stop();
fs.rmSync(lastCall);

const { tried, succeeded, faults } = caller;
console.log(
  `seed ${seed}: ${caller.calls} calls to ${tried.size} members, of which ${succeeded.size} succeeded at least once; ` +
    `${frames} frames; ${faults.size} faults`,
);
process.exitCode = faults.size > 0 ? 1 : 0;
