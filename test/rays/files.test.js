import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import jpeg from "jpeg-js";
import { makeFolder } from "../support/cli.js";
import { startStage } from "../support/stage.js";

const DOWN = { x: 0, y: -1, z: 0 };
const floats = (bytes, at, count) => Array.from({ length: count }, (_, i) => bytes.readFloatLE(at + 4 * i) + 0);

async function landscape() {
  const stage = await startStage();
  stage.add("Sphere", 1).setPosition(1, 1, 0);
  stage.add("Box", 2, 1, 1).setPosition(-2, 1, 1).rotateZ(0.4).setScale(-1, 1, 1);
  return { ...stage, path: join(makeFolder(), "file") };
}

test("a height field has the heights that rays find, and saves them as Three.V8 does", async () => {
  const { engine, scene, renderer, add, path } = await landscape();
  const rays = new engine.BoundingVolumeHierarchy([scene]);
  add("Box", 9, 1, 9).setPosition(0, 5, 0);
  add("Box", 9, 1, 9).visible = false;
  const field = renderer.createHeight(scene, { x: -4, y: -1, z: -2 }, { x: 4, y: 3, z: 2 }, 32, 8);
  expect(field.saveFile(path)).toBe(true);
  const file = readFileSync(path);
  expect([floats(file, 0, 6), [24, 28, 32].map((at) => file.readInt32LE(at))]).toEqual([
    [-4, -1, -2, 4, 3, 2],
    [32, 8, file.length - 36],
  ]);
  const { data } = jpeg.decode(file.subarray(36));
  for (let cell = 0; cell < 32 * 8; cell++) {
    const [x, z] = [-4 + ((cell % 32) + 0.5) / 4, -2 + ((cell >> 5) + 0.5) / 2];
    const y = rays.intersect({ origin: { x, y: 3, z }, direction: DOWN })?.position.y ?? -1;
    expect(field.getHeight(x, z)).toBeCloseTo(y, 3);
    expect(Math.abs(data[4 * cell] - ((y + 1) / 4) * 255)).toBeLessThan(12);
  }
  expect(field.getHeight(1.25, 0.25)).toBeCloseTo((field.getHeight(1.125, 0.25) + field.getHeight(1.375, 0.25)) / 2, 6);
});

test("a scene's own bounds take in its top, and a new field is flat", async () => {
  const { engine, scene, renderer, add } = await startStage();
  add("Box", 1, 0.7, 1).setPosition(0, 0.1, 0);
  const { minPos, maxPos } = scene.getBoundingBox();
  expect(renderer.createHeight(scene, minPos, maxPos, 2, 2).getHeight(9, 0)).toBeCloseTo(0.45, 5);
  expect(new engine.HeightField(minPos, maxPos, 2, 2).getHeight(0, 0)).toBeCloseTo(-0.25, 5);
  expect(() => renderer.createHeight(scene, maxPos, minPos, 2, 2)).toThrow("createHeight: max.x must be beyond min.x");
  expect(() => new engine.HeightField(minPos, maxPos, 8193, 1)).toThrow("from 1 to 8192");
});

test("a saved hierarchy gives the same hits", async () => {
  const { engine, scene, path } = await landscape();
  const original = new engine.BoundingVolumeHierarchy([scene]);
  expect(original.saveFile(path)).toBe(true);
  const rays = Float32Array.from({ length: 600 }, (_, i) => [-3.3 + i / 110, 5, (i % 13) / 9, 0.01, -1, 0][i % 6]);
  const distances = original.intersectMany(rays);
  expect(distances.filter(Number.isFinite).length).toBeGreaterThan(30);
  const loaded = new engine.BoundingVolumeHierarchy(path);
  expect([...loaded.intersectMany(rays)]).toEqual([...distances].map((distance) => expect.closeTo(distance, 4)));
  expect(loaded.intersect({ origin: { x: 1, y: 5, z: 0 }, direction: DOWN })).toMatchObject({
    name: "",
    distance: expect.closeTo(3),
  });
});

test("the file has Three.V8's layout, and a faulty one is refused", async () => {
  const { engine, path } = await landscape();
  const { BoundingVolumeHierarchy, SimpleModel } = engine;
  new BoundingVolumeHierarchy([new SimpleModel().setGeometry({ positions: [1, 1, 1, 3, 1, 1, 1, 4, 1] })]).saveFile(
    path,
  );
  const file = readFileSync(path);
  expect([file.length, file.readInt32LE(0), file.readInt32LE(4)]).toEqual([56, 1, 1]);
  expect(floats(file, 8, 12)).toEqual([1, 1, 1, -2, 0, 0, 0, 3, 0, 0, 0, -6]);
  for (const faulty of [
    file.subarray(0, 55),
    Buffer.from(file).fill(0x7f, 4, 8),
    Buffer.from(file).fill(0xff, 8, 12),
  ]) {
    writeFileSync(path, faulty);
    expect(() => new BoundingVolumeHierarchy(path)).toThrow(/Cannot load .*file: it is damaged/);
  }
  new BoundingVolumeHierarchy().saveFile(path);
  expect(new BoundingVolumeHierarchy(path).intersect({ origin: DOWN, direction: DOWN })).toBeNull();
});
