import { startStage } from "../support/stage.js";

let stage;

async function start(options, fixedStep = 20) {
  stage = await startStage({ fixedStep });
  const emitter = new stage.engine.ParticleEmitter(options);
  stage.scene.add(emitter);
  return emitter;
}
async function play(frames, each = () => {}) {
  for (let frame = 1; frame <= frames; frame++) {
    each(frame);
    await stage.draw();
  }
}
function placesOf(emitter) {
  const all = [...emitter.getPositions()];
  return Array.from({ length: all.length / 3 }, (_, i) => all.slice(3 * i, 3 * i + 3));
}
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
function expectNear(got, expected, most = 1e-4) {
  expect(got).toHaveLength(expected.length);
  expect(Math.max(...got.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(most);
}
const UP = { shape: "disc", radius: 0 };

test.each([0, 1e-6, 0.7, 300])("a particle follows the formula for gravity and a drag of %d", async (drag) => {
  const emitter = await start({ ...UP, speed: 3, lifetime: 9, drag, gravity: { x: 2, y: -10, z: 0 } });
  await play(1);
  emitter.burst(1);
  const born = stage.engine.now();
  await play(25);
  const t = (stage.engine.now() - born) / 1000;
  const coasted = drag < 1e-3 ? t : (1 - Math.exp(-drag * t)) / drag;
  const fallen = drag < 1e-3 ? (t * t) / 2 : (t - coasted) / drag;
  expect(t).toBeCloseTo(0.5);
  expectNear(placesOf(emitter)[0], [2 * fallen, 3 * coasted - 10 * fallen, 0]);
});

test("the frame rate does not change where particles are, and the seed does", async () => {
  const run = async (step, seed) => {
    const gravity = { x: 0, y: -5, z: 0 };
    const options = { rate: 77, lifetime: [0.2, 0.5], speed: [1, 4], drag: 2, shape: "cone", gravity, seed };
    const emitter = await start(options, step);
    await play(1);
    emitter.reset().burst(9);
    await play(400 / step);
    const heights = placesOf(emitter).sort((a, b) => a[1] - b[1]);
    await stage.player.close();
    return heights.flat();
  };
  const fine = await run(10, 5);
  expect(fine.length).toBeGreaterThan(60);
  expectNear(await run(100, 5), fine);
  expect(await run(10, 5)).toEqual(fine);
  expect(await run(10, 6)).not.toEqual(fine);
});

test.each([0, 1e6])("births are spread evenly along the path of an emitter %d from the origin", async (far) => {
  const emitter = await start({ rate: 500, speed: 0, emitting: false });
  emitter.position.x = far;
  await play(2);
  emitter.emitting = true;
  await play(3, (frame) => (emitter.position.x = far + 50 * frame + 0.001 * frame));
  expectNear(
    placesOf(emitter).map(([x]) => x - far),
    Array.from({ length: 30 }, (_, i) => 5.0001 * (i + 1)),
  );
});

test("bursts start where it stands at each call, and local particles go along with it", async () => {
  const emitter = await start({ speed: 0 });
  emitter.setPosition(1, 0, 0).burst(1).setPosition(0, 2, 0).burst(1).setPosition(0, 0, 3);
  await play(1);
  expectNear(placesOf(emitter).flat(), [1, 0, 0, 0, 2, 0]);
  emitter.space = "local";
  emitter.burst(1).setPosition(4, 0, 0);
  await play(1);
  expectNear(placesOf(emitter).flat(), [4, 0, 0]);
});

test("each shape is filled evenly, and sends particles its way", async () => {
  const emitter = await start({ radius: 2, coneAngle: 1, boxSize: { x: 2, y: 4, z: 6 }, lifetime: 5 });
  const sample = (shape, speed) =>
    placesOf(Object.assign(emitter, { shape, speed }).reset().burst(20_000).fastForward(1));
  const squares = (places) => [0, 1, 2].map((axis) => mean(places.map((place) => place[axis] ** 2)));
  expectNear(squares(sample("point", 1)), [1 / 3, 1 / 3, 1 / 3], 0.01);
  expectNear(squares(sample("sphere", 0)), [0.8, 0.8, 0.8], 0.03);
  expectNear(squares(sample("box", 0)), [1 / 3, 4 / 3, 3], 0.06);
  expectNear(squares(sample("disc", 3)), [1, 9, 1], 0.03);
  emitter.radius = 0;
  const heights = sample("cone", 1).map(([, y]) => y);
  expectNear([Math.min(...heights), mean(heights)], [Math.cos(1), (1 + Math.cos(1)) / 2], 0.005);
});

test("the count settles at rate times lifetime, keeps to maxCount, and falls when hidden", async () => {
  const emitter = await start({ rate: 10_000, lifetime: [0.1, 0.3], size: 0 });
  expect(Math.abs(emitter.fastForward(1e6).count - 2000)).toBeLessThan(60);
  emitter.maxCount = 100;
  expect(emitter.reset().burst(500).count).toBe(100);
  emitter.visible = false;
  await play(17);
  expect(emitter.count).toBe(0);
});

test("options read back, and bad ones are refused by name", async () => {
  const emitter = await start({ lifetime: [1, 2], size: -1, colorOverLife: ["red", 0x0000ff] });
  expect([emitter.lifetime, emitter.size, emitter.colorOverLife[1].b]).toEqual([[1, 2], 0, 1]);
  const make = (options) => () => new stage.engine.ParticleEmitter(options);
  expect(make({ life: 1 })).toThrow(/no option "life"; it takes .*lifetime/);
  expect(make({ speed: [1] })).toThrow(/ParticleEmitter.speed: .*\[min, max\]/);
  expect(make({ shape: "ring" })).toThrow(/ParticleEmitter.shape: .*"disc"/);
  expect(make({ sizeOverLife: [] })).toThrow(/ParticleEmitter.sizeOverLife: .*1 to 16/);
  expect(() => (emitter.gravity.y = NaN)).toThrow(/ParticleEmitter.gravity/);
  emitter.dispose();
  expect(() => emitter.burst(1)).toThrow(/disposed/);
});
