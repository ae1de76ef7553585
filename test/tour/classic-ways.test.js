// What scripts that were written for Three.V8 count on.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { GltfBuilder, TRIANGLE } from "../support/gltf-builder.js";
import { expectColor, startStage } from "../support/stage.js";

test("a sphere's texture starts at +z, and runs by way of +x", async () => {
  const stage = await startStage();
  const hierarchy = new stage.engine.BoundingVolumeHierarchy([stage.add("Sphere", 1)]);
  for (const u of [0.01, 0.25, 0.5, 0.99]) {
    const [x, z] = [Math.sin(2 * Math.PI * u), Math.cos(2 * Math.PI * u)];
    const hit = hierarchy.intersect({ origin: { x: 3 * x, y: 0.01, z: 3 * z }, direction: { x: -x, y: 0, z: -z } });
    expect(hit.uv.x).toBeCloseTo(u, 2);
  }
});

test("a uuid can be set, and a sphere given by its origin finds it", async () => {
  const stage = await startStage();
  const box = Object.assign(stage.add("Box", 2, 2, 2), { name: "crate", uuid: "7" });
  const hierarchy = new stage.engine.BoundingVolumeHierarchy([box]);
  const { name, uuid, distance, position } = hierarchy.collide({ origin: { x: 1.25, y: 0, z: 0 }, radius: 1 });
  expect([name, uuid, distance, position.x]).toEqual(["crate", "7", expect.closeTo(0.25), expect.closeTo(1)]);
  expect(() => hierarchy.collide({ origin: 1, radius: 1 })).toThrow("sphere.origin must be a vector");
  expect(() => (box.uuid = 7)).toThrow("Object3D.uuid: the value must be a string");
});

test("savers return true", async () => {
  const { engine } = await startStage();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "savers-"));
  const grid = engine.LODProbeGridLoader.loadMemory(fs.readFileSync("test/probes/version-1.probes"));
  const results = [
    engine.fileSaver.saveTextFile(path.join(folder, "a"), "a"),
    engine.fileSaver.saveBinaryFile(path.join(folder, "b"), new ArrayBuffer(1)),
    engine.imageSaver.saveFile(new engine.Image(1, 1), path.join(folder, "c.png")),
    engine.LODProbeGridSaver.saveFile(grid, path.join(folder, "d")),
  ];
  fs.rmSync(folder, { recursive: true });
  expect(results).toEqual([true, true, true, true]);
});

test("a target's size loses its fraction", async () => {
  const { engine } = await startStage();
  const target = new engine.GLRenderTarget(10.9, 4.5);
  expect([target.width, target.getImage().height]).toEqual([10, 4]);
  expect([target.setSize(3.2, 7.99).width, target.getImage().height]).toEqual([3, 7]);
  expect(new engine.CubeRenderTarget(8.5, 8.25).width).toBe(8);
  expect(() => target.setSize(0.5, 1)).toThrow("width must be a whole number from 1 to 16384, not 0.5");
});

test("meshes tell their targets and present weights", async () => {
  const { engine } = await startStage();
  const file = new GltfBuilder();
  const target = { POSITION: file.accessor("VEC3", TRIANGLE) };
  file.meshNode({ targets: [target, target] }, {}, { name: "face", weights: [0.5, 0] });
  const model = engine.gltfLoader.loadModelFromMemory(file.glb());
  expect([model.meshes[0].primitives[0].targets, model.meshes[0].morphWeights]).toEqual([2, [0.5, 0]]);
  model.setAnimationFrame({ morphs: [{ name: "face", weights: [0, 0.25] }] });
  expect(model.meshes[0].morphWeights).toEqual([0, 0.25]);
});

test.each(["ProbeGrid", "LODProbeGrid", "EnvironmentMap"])("a new %s as the light gives none", async (kind) => {
  const stage = await startStage({ width: 8, height: 8 });
  stage.add("Plane", 4, 4).setEmissive(0.5, 0, 0);
  stage.scene.indirectLight = new stage.engine[kind]();
  await stage.draw();
  expectColor(stage.at(0, 0), [0.5, 0, 0]);
});
