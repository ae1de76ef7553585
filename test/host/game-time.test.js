import { addClip, nodesNamed } from "../animation/rigs.js";
import { startPlayer } from "../support/player.js";

const STEP = 1000 / 60;
const LONG = 1000;

/** A game in which each thing that follows the game's time tells how many seconds it has had. */
async function start(fixedStep) {
  const player = await startPlayer({ fixedStep, width: 4, height: 4 });
  const api = player.globals;
  const file = nodesNamed("runner");
  addClip(file, "run", [0, "translation", [0, LONG], [0, 0, 0, LONG, 0, 0]]);
  const model = api.gltfLoader.loadModelFromMemory(file.glb());
  const emitter = new api.ParticleEmitter({ rate: 0, shape: "disc", radius: 0, speed: 1, lifetime: LONG });
  const [scene, camera, renderer] = [new api.Scene().add(emitter), new api.PerspectiveCamera(), new api.GLRenderer()];
  const mixer = new api.AnimationMixer();
  mixer.addAnimation(model.getAnimation("run"));
  mixer.startAnimation("run");
  model.playAnimation("run");
  emitter.burst(1);
  let updated = 0;
  let seen;
  api.setCallback("update", (seconds) => (updated += seconds));
  api.setCallback("render", () => {
    model.updateAnimation();
    renderer.render(scene, camera);
    seen = {
      update: updated,
      time: api.gamePlayer.time,
      clip: model.getNode("runner").position.x,
      mixer: mixer.getFrame().translations[0].translation.x,
      particle: emitter.getPositions()[1],
    };
  });
  await player.step(2);
  async function gainOver(frames) {
    const before = seen;
    await player.step(frames);
    return Object.entries(seen).map(([name, seconds]) => [name, seconds - before[name]]);
  }
  return { __proto__: api, gainOver };
}

function expectAll(gains, seconds, updateSlack = 0) {
  for (const [name, gain] of gains) {
    const miss = Math.max(Math.abs(gain - seconds) - (name === "update" ? updateSlack : 0), 0);
    expect([name, miss]).toEqual([name, expect.closeTo(0, 3)]);
  }
}

test("timeScale governs update, clips, mixers and particles alike, and not now() or timers", async () => {
  const { gamePlayer, gainOver, now, setTimeout } = await start(STEP);
  for (const scale of [1, 0.25, 0, 3, 40, 1]) {
    gamePlayer.timeScale = scale;
    const before = now();
    let hasFired = false;
    setTimeout(() => (hasFired = true), 150);
    expectAll(await gainOver(12), 0.2 * scale);
    expect([now() - before, hasFired]).toEqual([expect.closeTo(200, 6), true]);
  }
});

test.each([1, 0.5, 2])("at a scale of %d, all lose the same time in a stall", async (scale) => {
  const { gamePlayer, gainOver } = await start(undefined);
  gamePlayer.timeScale = scale;
  await gainOver(2);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
  expectAll(await gainOver(1), 0.25 * scale, 1 / 60);
});

test("a pause from within update is its last, and what the frame owed comes afterwards", async () => {
  const player = await startPlayer({ fixedStep: 50 });
  const { gamePlayer, setCallback } = player.globals;
  let updates = 0;
  setCallback("update", () => ++updates === 1 && (gamePlayer.timeScale = 0));
  await player.step(5);
  expect([updates, gamePlayer.time]).toEqual([1, 0.05]);
  gamePlayer.timeScale = 1;
  await player.step();
  expect([updates, gamePlayer.time]).toEqual([6, 0.1]);
});

test("updateProgress tells how far a frame is between updates", async () => {
  const player = await startPlayer({ fixedStep: STEP });
  const { gamePlayer, setCallback } = player.globals;
  const seen = [];
  gamePlayer.timeScale = 0.25;
  setCallback("render", () => seen.push(gamePlayer.updateProgress));
  await player.step(6);
  expect(seen).toEqual([0, 0.25, 0.5, 0.75, 0, 0.25].map((share) => expect.closeTo(share, 6)));
});

test("timeScale clamps, refuses NaN, and starts at 1 for the next script", async () => {
  const player = await startPlayer();
  const { gamePlayer } = player.globals;
  expect([1e9, -1].map((timeScale) => Object.assign(gamePlayer, { timeScale }).timeScale)).toEqual([100, 0]);
  expect(() => (gamePlayer.timeScale = NaN)).toThrow(/gamePlayer.timeScale: the value must be a finite number/);
  await player.loadSource("");
  expect(player.globals.gamePlayer.timeScale).toBe(1);
});
