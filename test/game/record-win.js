// `node test/game/record-win.js` wins Gem Hunt by keyboard, and records it. Run it after changing the rules or level.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { GamePlayer } from "../../dist/host.cjs";
import { GAME, watchGame, WINNING_RUN } from "./gem-hunt.js";

const storage = fs.mkdtempSync(path.join(os.tmpdir(), "gem-hunt-"));
const options = { headless: true, width: 128, height: 72, msaa: 0, fixedStep: 100 };
const player = new GamePlayer({ ...options, storage, record: WINNING_RUN });
await player.load(GAME);
const { scene, fox, texts, tap } = await watchGame(player);
const ferry = scene.getObjectByName("Ferry").position;
const burrs = scene.children.filter(({ name }) => name === "Burr");
const held = new Set();

function hold(keys) {
  for (const code of ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"]) {
    if (Boolean(keys[code]) === held.has(code)) continue;
    player.send({ type: keys[code] ? "keyDown" : "keyUp", code });
    if (!held.delete(code)) held.add(code);
  }
}

async function stepUntil(isDone, act = () => hold({})) {
  for (let frames = 0; !isDone() && !texts().includes("You win!"); frames++) {
    if (frames === 100) throw new Error(`stuck at ${fox.toArray()}, with ${texts()}`);
    act();
    if (burrs.some(({ position }) => position.distanceTo(fox) < 1.5)) tap("Space");
    await player.step();
  }
}

const runTo = (x, z) =>
  stepUntil(
    () => Math.hypot(x - fox.x, z - fox.z) < 0.4,
    () => {
      const [right, down] = [x - fox.x, z - fox.z];
      const least = 0.4 * Math.max(Math.abs(right), Math.abs(down));
      hold({ ArrowLeft: right < -least, ArrowRight: right > least, ArrowUp: down < -least, ArrowDown: down > least });
    },
  );

async function standStill() {
  let height;
  await stepUntil(
    () => Math.abs(fox.y - height) < 1e-4,
    () => {
      height = fox.y;
      hold({});
    },
  );
}

async function leapTo(x, z) {
  await standStill();
  tap("Space");
  await runTo(x, z);
}

try {
  await player.step(3);
  tap("Enter");
  await runTo(-2.2, 0.6);
  await runTo(0, -1.2);
  await runTo(2.4, -1.6);
  await runTo(3, -2.9);
  await leapTo(5, -5.4);
  await runTo(4.7, -6.7);
  await leapTo(4.3, -9.3);
  await runTo(5.9, -10.8);
  await runTo(6, -12.2);
  await runTo(4.6, -14.2);
  await runTo(2.8, -15.4);
  await runTo(0.6, -14.4);
  await runTo(-0.3, -12.4);
  await stepUntil(() => ferry.x > -3.4);
  await leapTo(-3.4, -12.4);
  await stepUntil(() => ferry.x < -6.2);
  await runTo(-7.4, -12.4);
  await leapTo(-9.9, -12.4);
  await leapTo(-11.8, -11.6);
  await runTo(-12.4, -10.1);
  await runTo(-14.4, -10.4);
  await runTo(-14.8, -12.2);
  await standStill();
  await runTo(-12.5, -13.6);
  await leapTo(-12.5, -15);
  await stepUntil(() => fox.y > 4.4);
  await runTo(-12.5, -19.8);
  await stepUntil(() => false);
  hold({});
  await player.step(10);
  console.log(texts().join("\n"));
} finally {
  player.close();
  fs.rmSync(storage, { recursive: true });
}
