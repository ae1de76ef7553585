import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Vector3 } from "three";
import { expectColor, startStage } from "../support/stage.js";

let folder;
beforeAll(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), "volumes-"))));
afterAll(() => fs.rmSync(folder, { recursive: true }));

/** `valueAt` gives from 0 to 1 for the middle of a voxel. */
function load({ volumeDataLoader }, size, spacing, valueAt, Samples = Uint8Array) {
  const [width, height, depth] = size;
  const samples = Samples.from({ length: width * height * depth }, (_, i) => {
    const voxel = new Vector3(i % width, Math.floor(i / width) % height, Math.floor(i / width / height));
    const place = voxel
      .addScalar(0.5)
      .addScaledVector(new Vector3(...size), -0.5)
      .multiply(spacing);
    return Math.round(Math.min(Math.max(valueAt(place), 0), 1) * (256 ** Samples.BYTES_PER_ELEMENT - 1));
  });
  const file = path.join(folder, "scan.raw");
  fs.writeFileSync(file, samples);
  return volumeDataLoader.loadRawVolumeFile(file, ...size, spacing, Samples.BYTES_PER_ELEMENT);
}

const CENTRE = new Vector3(0.3, -0.2, 0.1);
/** Its surface is a sphere with a radius of 2 × (1 - isovalue). */
const ball = (engine, Samples) =>
  load(engine, [32, 40, 20], new Vector3(0.125, 0.1, 0.2), (at) => 1 - at.distanceTo(CENTRE) / 2, Samples);

function cornersOf(model) {
  const { positions, indices } = model.getGeometry();
  return Array.from(indices, (index) => new Vector3().fromArray(positions, 3 * index));
}

/** It is negative if the triangles face inwards. */
function volumeWithin(corners) {
  let sum = 0;
  for (let i = 0; i < corners.length; i += 3) sum += corners[i].dot(corners[i + 1].clone().cross(corners[i + 2])) / 6;
  return sum;
}

test.each([Uint8Array, Uint16Array])("the surface lies at the isovalue, which is live (%p)", async (Samples) => {
  const { engine } = await startStage();
  const data = ball(engine, Samples);
  expect([data.width, data.height, data.depth, data.spacing.y]).toEqual([32, 40, 20, 0.1]);
  expect(data.bytesPerPixel).toBe(Samples.BYTES_PER_ELEMENT);
  const model = new engine.VolumeIsosurfaceModel(data);
  data.dispose();
  for (const radius of [1.2, 0.8]) {
    const corners = cornersOf(model);
    expect(Math.max(...corners.map((corner) => Math.abs(corner.distanceTo(CENTRE) - radius)))).toBeLessThan(0.025);
    expect(volumeWithin(corners) / ((4 / 3) * Math.PI * radius ** 3)).toBeCloseTo(1, 1);
    model.isovalue = 0.6;
  }
});

test("any samples give a closed surface, which the box cuts off", async () => {
  const { engine } = await startStage();
  const spacing = new Vector3(1, 2, 3);
  const full = new engine.VolumeIsosurfaceModel(load(engine, [4, 3, 2], spacing, () => 1));
  const corners = cornersOf(full);
  expect([..."xyz"].map((axis) => Math.max(...corners.map((corner) => corner[axis])))).toEqual([2, 3, 3]);
  const noise = (at) => Math.abs(Math.sin(12.9 * at.x + 78.2 * at.y + 37.7 * at.z) * 437.5) % 1;
  for (const size of [
    [7, 6, 5],
    [1, 9, 1],
  ]) {
    const { indices } = new engine.VolumeIsosurfaceModel(load(engine, size, spacing, noise)).getGeometry();
    const sides = Array.from(indices, (from, i) => [from, indices[i - (i % 3) + ((i + 1) % 3)]]);
    expect(sides.length).toBeGreaterThan(0);
    expect(sides.map(String).sort()).toEqual(sides.map(([from, to]) => `${to},${from}`).sort());
  }
});

test("it is lit, casts a shadow, and is picked and hit", async () => {
  const stage = await startStage();
  const { engine } = stage;
  const model = new engine.VolumeIsosurfaceModel(ball(engine, Uint16Array)).setColor(1, 0.5, 0);
  model.setPosition(CENTRE.clone().negate()).isovalue = 0.5;
  model.material.specularIntensity = 0;
  const wall = stage.add("Plane", 4, 4).setPosition(0, 0, -1.5);
  stage.scene.add(model);
  stage.sun([-1, 0, 1], Math.PI).setShadow(true, 256);
  await stage.draw();
  for (const x of [-0.72, 0.03, 0.28]) {
    const light = (Math.sqrt(1 - x * x) - x) * Math.SQRT1_2;
    expectColor(stage.at(x, 0), [light, light / 2, 0], 3);
  }
  expectColor(stage.at(1.5, 0), 0);
  expect(engine.gamePlayer.pickObject(32, 32).uuid).toBe(model.uuid);
  const ray = { origin: new Vector3(0, 0, 5), direction: new Vector3(0, 0, -1) };
  expect(new engine.BoundingVolumeHierarchy([model]).intersect(ray).distance).toBeCloseTo(4, 1);

  model.isovalue = 1;
  await stage.draw();
  expect(stage.at(1.5, 0)[2]).toBeGreaterThan(200);
  expect(engine.gamePlayer.pickObject(32, 32).uuid).toBe(wall.uuid);
  Object.assign(model, { isovalue: 0.5, metalness: 1, roughness: 0.1 });
  await stage.draw();
  expect(stage.at(0.28, 0)[0]).toBeLessThan(20);
});

test("sizes are checked against the limits and the file", async () => {
  const { engine, player } = await startStage();
  const file = path.join(folder, "short.raw");
  fs.writeFileSync(file, Buffer.alloc(9));
  const loading =
    (size, spacing = new Vector3(1, 1, 1), bytes = 1) =>
    () =>
      engine.volumeDataLoader.loadRawVolumeFile(file, ...size, spacing, bytes);
  expect(loading([2, 2, 2], undefined, 2)).toThrow("short.raw: it has 9 bytes, and 2×2×2 voxels of 16 bits take 16");
  expect(loading([2048, 2048, 2048])).toThrow("the number of voxels must be 268435456 or fewer");
  expect(loading([2, 0, 2])).toThrow("height must be a whole number from 1 to 2048");
  expect(loading([2, 2, 2], new Vector3(1, 0, 1))).toThrow("spacing.y must be from");
  expect(loading([1, 1, 1], undefined, 4)).toThrow("bytesPerPixel must be a whole number from 1 to 2");
  expect(loading([2, 2, 2])().depth).toBe(2);
  expect(player.warnings.join()).toContain("the rest is left out");
  expect(() => new engine.VolumeIsosurfaceModel(new engine.VolumeData())).toThrow("this VolumeData is empty");
});
