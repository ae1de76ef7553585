import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crc32, inflateSync } from "node:zlib";
import { expectColor, startStage } from "../support/stage.js";
import { floorFile } from "./floor.js";

const folder = mkdtempSync(join(tmpdir(), "lightmaps-"));
afterAll(() => rmSync(folder, { recursive: true }));
const path = join(folder, "floor.lightmap");

async function startFloor(options, playerOptions) {
  const stage = await startStage(playerOptions);
  const model = stage.engine.gltfLoader.loadModelFromMemory(floorFile(options));
  stage.scene.add(model).background.setColor(0.8, 0.8, 0.8);
  return Object.assign(stage, { model });
}

/** A long black wall of height 2 along the floor's right edge. What is left of the sky has a closed form. */
const addWall = (stage) => stage.add("Box", 1, 400, 2).setPosition(2.5, 0, 1).setColor(0, 0, 0);
const lightBesideWall = (x) => 0.4 * (1 + (2 - x) / Math.hypot(2 - x, 2));

/** Each pixel of it, edges and seams included. */
function expectFloorBesideWall(stage, steps = 2.5) {
  for (let x = -2 + 1 / 32; x < 2; x += 1 / 16) {
    for (let y = -2 + 1 / 32; y < 2; y += 1 / 16) expectColor(stage.at(x, y), lightBesideWall(x), steps);
  }
}

function savedReds(model) {
  model.saveLightmap(path);
  const file = readFileSync(path);
  const { buffer } = new Uint8Array(inflateSync(file.subarray(32)));
  const words = new Uint32Array(buffer, 0, file.readUInt32LE(16) * file.readUInt32LE(20));
  return Array.from(words, (word) => (word & 511) * 2 ** ((word >>> 27) - 24));
}

test.each([
  ["with no second UV set", {}],
  ["with its own", { hasUvs: true }],
  ["whose nodes share a mesh", { across: 3, hasUvs: true }],
])("a floor %s gets the sky that a wall leaves it, and keeps it in a later run", async (_, options) => {
  const stage = await startFloor(options);
  const { model, scene } = stage;
  expect([model.isBakable, model.getLightmap()]).toEqual([options.hasUvs ?? false, null]);
  const wall = addWall(stage);
  const shares = [];
  const baking = model.bakeLightmap(scene, { size: 48, onProgress: (share) => shares.push(share) });
  wall.removeFromParent();
  await stage.draw();
  expect(await baking).toBe(model);
  expect([model.isBakable, model.getLightmap().width, shares.at(-1)]).toEqual([true, 48, 1]);
  await stage.draw();
  expectFloorBesideWall(stage);
  model.saveLightmap(path);

  const later = await startFloor(options);
  later.model.loadLightmap(path);
  later.scene.add(later.model.clone().clone());
  later.model.dispose();
  await later.draw();
  expectFloorBesideWall(later);
});

test("a model made from a node keeps that node's light", async () => {
  const stage = await startFloor({ across: 2 });
  addWall(stage);
  await stage.model.bakeLightmap(stage.scene, { size: 32 });
  stage.scene.add(stage.model.nodes[3].toModel());
  stage.model.dispose();
  await stage.draw();
  expectColor(stage.at(1.53, 1), lightBesideWall(1.53), 2.5);
});

test("in a glowing room each texel holds the sum of the bounces", async () => {
  const stage = await startFloor({ material: { emissiveFactor: [0.25, 0.25, 0.25] } });
  const { model, scene } = stage;
  scene.background.setColor(9, 9, 9);
  model.materials[0].color.setRGB(0.5, 0.5, 0.5);
  model.position.z = -2;
  for (const [x, y] of [
    [1, 0],
    [2, 0],
    [3, 0],
    [0, 1],
    [0, 3],
  ]) {
    scene.add(
      model
        .clone()
        .setPosition(0, 0, 0)
        .rotateX((x * Math.PI) / 2)
        .rotateY((y * Math.PI) / 2)
        .translateZ(-2),
    );
  }
  await model.bakeLightmap(scene, { size: 24, samples: 16, bounces: 2 });
  const reds = savedReds(model);
  for (const red of [Math.min(...reds), Math.max(...reds)]) expect(red).toBeCloseTo(0.25 * (1 + 0.5 + 0.25), 2);
});

test.each([0.02, 0.5])("no light leaks under walls %s thick, and no darkness from under a solid", async (thickness) => {
  const stage = await startFloor({ across: 2 });
  const { model, scene } = stage;
  const [inner, outer] = [1.07, 1.07 + thickness];
  const walls = [0, 1, 2, 3].map((i) =>
    stage
      .add("Box", thickness, 2 * outer, 1)
      .rotateZ((i * Math.PI) / 2)
      .translateX((inner + outer) / 2)
      .translateZ(0.5),
  );
  const roof = stage.add("Box", 2 * outer, 2 * outer, 0.1).setPosition(0, 0, 1.04);
  await model.bakeLightmap(scene, { size: 40, samples: 32 });
  for (const solid of [...walls, roof]) solid.removeFromParent();
  await stage.draw();
  const along = Array.from({ length: 34 }, (_, i) => (i - 16.5) / 16);
  expect(Math.max(...along.flatMap((x) => along.map((y) => stage.at(x, y)[0])))).toBe(0);

  // White things under an even sky all show that sky.
  stage.add("Box", 2 * inner, 2 * inner, 0.3).setPosition(0, 0, 0.15).name = "solid";
  await model.bakeLightmap(scene, { size: 40, samples: 32, bounces: 16 });
  scene.getObjectByName("solid").removeFromParent();
  await stage.draw();
  for (const y of along) expectColor(stage.at(inner + 0.03, y), 0.8, 2);
});

test("the two sides of a seam agree, however noisy the light", async () => {
  const stage = await startFloor({ across: 2 });
  for (let i = 0; i < 12; i++)
    stage
      .add("Sphere", 0.4)
      .setPosition(Math.sin(i * 2) * 2, Math.cos(i * 5) * 2, 1)
      .setColor(0, 0, 0);
  await stage.model.bakeLightmap(stage.scene, { size: 32, samples: 16 });
  stage.scene.clear().add(stage.model);
  stage.camera = new stage.engine.OrthographicCamera(-0.01, 0.01, 1.9, -1.9, 0.1, 100).setPosition(0, 0, 10);
  await stage.draw();
  const rows = Array.from({ length: 64 }, (_, i) => [-0.03, 0.03].map((x) => stage.at(x, (i - 31.5) / 16)[0]));
  expect(Math.max(...rows.flat()) - Math.min(...rows.flat())).toBeGreaterThan(10);
  expect(Math.max(...rows.map(([left, right]) => Math.abs(left - right)))).toBeLessThanOrEqual(2);
});

test.each([1, 2])("Three.V8's loop over %s² nodes gives the same light", async (across) => {
  const stage = await startFloor({ across, hasUvs: true, extras: { lightmap_width: 48, lightmap_height: 40 } });
  const { model, scene, renderer } = stage;
  addWall(stage);
  expect(() => renderer.updateLightmap(scene, model)).toThrow("initializeLightmap first");
  const count = model.initializeLightmap(renderer);
  expect([model.getLightmap().width, model.getLightmap().height, count > 1000]).toEqual([48, 40, true]);
  await stage.draw();
  expectColor(stage.at(0, 0), 0);
  for (const k of [1, 0.5]) {
    for (let done = 0; done < count;) done += renderer.updateLightmap(scene, model, done, 128, k);
    renderer.filterLightmap(model);
  }
  expect(renderer.updateLightmap(scene, model, count)).toBe(0);
  const image = model.getLightmap();
  model.setLightmap(null).setLightmap(image);
  await stage.draw();
  expectFloorBesideWall(stage);
});

test("a bake that cannot be made, or is overtaken, says so", async () => {
  const { model, scene, engine, renderer } = await startFloor();
  await expect(model.bakeLightmap(new engine.Scene())).rejects.toThrow("not in the scene");
  await expect(model.bakeLightmap(scene, { size: 5000 })).rejects.toThrow("size must be");
  expect(() => model.initializeLightmap(renderer)).toThrow("no second UV set");
  expect(() => model.saveLightmap(path)).toThrow("has no lightmap");
  expect(() => renderer.filterLightmap(scene)).toThrow("must be a GLTFModel");
  const first = model.bakeLightmap(scene);
  const second = model.bakeLightmap(scene, { samples: 65536, onProgress: () => model.dispose() });
  await expect(first).rejects.toMatchObject({ name: "AbortError" });
  await expect(second).rejects.toThrow("has been disposed");
});

test("the file of version 1 opens, and faulty ones leave the model as it was", async () => {
  // The floor of 2² nodes beside its wall. Every later version must open it, so never make it again.
  const fixture = readFileSync(new URL("version-1.lightmap", import.meta.url));
  const stage = await startFloor({ across: 2 });
  const { model, engine } = stage;
  model.loadLightmap(fixture);
  const withWord = (at, word) => () => {
    const file = Buffer.from(fixture);
    file.writeUInt32LE(word, at);
    file.writeUInt32LE(crc32(file.subarray(16)), 12);
    model.loadLightmap(file);
  };
  expect(() => model.loadLightmap(fixture.subarray(0, -1))).toThrow("cut short");
  expect(() => model.loadLightmap(floorFile())).toThrow("not a GamePlayer lightmap");
  expect(withWord(8, 2)).toThrow("version 2");
  expect(withWord(16, 4097)).toThrow("4096");
  expect(withWord(16, 1)).toThrow("does not fit");
  expect(withWord(24, 2 ** 32 - 1)).toThrow("another model");
  expect(() => engine.gltfLoader.loadModelFromMemory(floorFile()).loadLightmap(fixture)).toThrow("another model");
  await stage.draw();
  expectFloorBesideWall(stage);
});

test("fromRGBM and fromImages unpack light", async () => {
  const stage = await startFloor({ hasUvs: true });
  const { HDRImageLoader, imageLoader, imageSaver, CubeBackground } = stage.engine;
  const image = stage.image(2, 2, () => [255, 102, 0, 51]);
  const shown = async (lightmap) => (stage.model.setLightmap(lightmap), await stage.draw(), stage.at(0, 0));
  expectColor(await shown(HDRImageLoader.fromRGBM(image, 4)), [0.8, 0.32, 0]);
  expect(savedReds(stage.model.setLightmap(HDRImageLoader.fromRGBM(image)))[0]).toBeCloseTo(3.2, 1);
  const range = (low, high) => ({ low: { x: low, y: low, z: low }, high: { x: high, y: high, z: high } });
  expectColor(
    await shown(HDRImageLoader.fromImages([image, image], [range(0.2, 0.7), range(-0.1, 0.1)])),
    [0.8, 0.38, 0.1],
  );
  expect(() => HDRImageLoader.fromImages([image, new stage.engine.Image(1)], [range(0, 1), range(0, 1)])).toThrow(
    "1×1",
  );

  imageSaver.saveFile(image, join(folder, "face.png"));
  const cube = imageLoader.loadCubeFromFile(new Array(6).fill(join(folder, "face.png")));
  stage.scene.clear().background = new CubeBackground();
  stage.scene.background.setCubemap(HDRImageLoader.fromRGBM(cube, 4));
  await stage.draw();
  expectColor(stage.at(0, 0), [0.8, 0.32, 0]);
});
