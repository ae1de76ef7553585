import * as three from "three";
import { expectColor, startStage } from "../support/stage.js";

let stage, engine;
beforeEach(async () => ({ engine } = stage = await startStage({ fixedStep: 20 })));

const white = () => stage.image(1, 1, () => [255, 255, 255, 255]);
const quarters = () => stage.image(16, 16, (x, y) => [x < 8 ? 255 : 0, y < 8 ? 255 : 0, 255, 255]);

/** One still particle, which will be `age` of its life old at the next drawing, and stay so. */
function one(options, age = 0) {
  const lifetime = 1e6;
  const emitter = new engine.ParticleEmitter({ speed: 0, size: 2, lifetime, texture: white(), ...options });
  stage.scene.add(emitter);
  return emitter.burst(1).fastForward(age * lifetime);
}
const litPixels = () => stage.picture.data.filter((byte, i) => i % 4 === 0 && byte > 0).length;

test("with no texture a particle is a soft round dot", async () => {
  one({ texture: null, size: 4 });
  await stage.draw();
  expectColor(stage.at(0, 0), 1);
  expectColor(stage.at(1, 0), 0.75 ** 2, 5);
  expectColor(stage.at(1.6, 1.6), 0);
});

test("size, colour and opacity follow their keys, and light may pass 1", async () => {
  const colorOverLife = ["white", { r: 4, g: 0, b: 0 }, { r: 0, g: 0, b: 1 }];
  one({ sizeOverLife: [2, 0], colorOverLife, opacityOverLife: [1, 0], opacity: 0.8 }, 0.75);
  stage.renderer.exposure = 0.5;
  await stage.draw();
  expectColor(stage.at(0.4, -0.4), [0.2, 0, 0.05]);
  expectColor(stage.at(0.6, 0), 0);
});

test("a sheet plays over life, and a particle spins anticlockwise", async () => {
  const emitter = one({ texture: quarters(), sheet: [2, 2], spin: Math.PI / 2 / 0.6e6 }, 0.6);
  await stage.draw();
  expectColor(stage.at(0.8, 0.8), [1, 0, 1]);
  emitter.sheet = [1, 1];
  await stage.draw();
  expectColor(stage.at(-0.5, -0.5), [1, 1, 1]);
  expectColor(stage.at(-0.5, 0.5), [0, 1, 1]);
});

test("a stretched particle lies along its velocity", async () => {
  const emitter = one({ shape: "disc", radius: 0, speed: 1e-3, size: 0.4, stretch: 2600 });
  emitter
    .reset()
    .rotateZ(Math.PI / 2)
    .burst(1);
  await stage.draw();
  expectColor(stage.at(1.4, 0), 1);
  expectColor(stage.at(1.6, 0), 0);
  expectColor(stage.at(0, 0.3), 0);
});

test("additive particles sum, each with a colour of the palette", async () => {
  one({ blending: "additive", opacity: 0.05, palette: ["red", "blue"] }).burst(9);
  await stage.draw();
  const [r, g, b] = [...stage.at(0, 0)].map((byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4);
  expect(r + b).toBeCloseTo(0.5, 1);
  expect(Math.min(r, b)).toBeGreaterThan(0.04);
  expect(g).toBeLessThan(0.001);
});

test("an emitter is sorted among sprites, and its own particles only if it is asked", async () => {
  const emitter = one({ colorOverLife: ["red", "red", "lime", "lime"] }, 0.8).setPosition(0, 0, -1);
  emitter.burst(1);
  await stage.draw();
  expectColor(stage.at(0, 0), [1, 0, 0]);
  emitter.sorted = true;
  const sprite = new engine.Sprite().setColor("blue").setPosition(0, 0, -2);
  stage.scene.add(sprite);
  await stage.draw();
  expectColor(stage.at(0, 0), [0, 1, 0]);
  sprite.position.z = 1;
  await stage.draw();
  expectColor(stage.at(0, 0), [0, 0, 1]);
});

test("an emitter is one draw, and none when its particles are out of view", async () => {
  const emitter = one({ size: 0.1 }).burst(999).setPosition(50, 0, 0);
  // The first frame also prepares the texture.
  await stage.draw();
  await stage.draw();
  const { drawCalls, triangles } = engine.gamePlayer.stats;
  emitter.reset().burst(1000);
  await stage.draw();
  const after = engine.gamePlayer.stats;
  expect([drawCalls - after.drawCalls, triangles - after.triangles]).toEqual([1, 2000]);
});

test("particles fade in fog as sprites do, and show in mirrors", async () => {
  stage.scene.fog = Object.assign(new engine.Fog(), { density: 0.1 });
  const emitter = one({ color: "red" });
  await stage.draw();
  expectColor(stage.at(0, 0), [0.9 ** 10, 0, 0]);
  stage.scene.fog = null;
  emitter.reset().setPosition(0, 0, 20).burst(1);
  stage.scene.add(new engine.Reflector().setScale(4, 4, 1));
  await stage.draw();
  expect(stage.at(0, 0)[0]).toBeGreaterThan(200);
  expect(stage.at(1.5, 0)[0]).toBeLessThan(20);
});

test("points are as large as in three.js", async () => {
  const points = new engine.Points({ size: 6 }).setPoints([{ x: 0, y: 0, z: 0 }]);
  stage.scene.add(points);
  await stage.draw();
  expect(litPixels()).toBe(36);
  stage.camera = new engine.PerspectiveCamera(30, 1).setPosition(0, 0, 8);
  points.size = (10 * 2 * 8) / stage.picture.height;
  await stage.draw();
  expect(litPixels()).toBe(100);
  Object.assign(points, { sizeAttenuation: false, size: 4 });
  await stage.draw();
  expect(litPixels()).toBe(16);
});

test("points take a BufferGeometry's colours and draw range, hide each other, and have bounds", async () => {
  const geometry = new three.BufferGeometry()
    .setAttribute("position", new three.Float32BufferAttribute([1, 0, 1, 1, 0, 0, -1, 0, 0], 3))
    .setAttribute("color", new three.Uint8BufferAttribute([255, 0, 0, 0, 255, 0, 0, 0, 255], 3, true));
  geometry.setDrawRange(0, 2);
  const points = new engine.Points({ size: 8 }).setPoints(geometry).setPosition(0, 1, 0);
  stage.scene.add(points);
  await stage.draw();
  expectColor(stage.at(1, 1), [1, 0, 0]);
  expectColor(stage.at(-1, 1), 0);
  expect(points.getBounds().max.toArray()).toEqual([1, 1, 1]);
  points.setPoints([]);
  await stage.draw();
  expect(litPixels()).toBe(0);
});
