import { GltfBuilder } from "../support/gltf-builder.js";
import { writeHdr } from "../support/hdr.js";
import { expectColor, toLinear } from "../support/stage.js";
import { addGlowingBox, startProbeStage } from "./support.js";

describe.each([false, true])("with lod %s", (lod) => {
  test("a white ball under a sky of 0.5 shows 0.5, and nothing before the bake", async () => {
    const stage = await startProbeStage({ lod });
    stage.add("Sphere", 1.2);
    await stage.draw();
    expectColor(stage.at(0, 0), 0);
    await stage.bake();
    await stage.draw();
    for (const [x, y] of [
      [0, 0],
      [0.8, 0],
      [0, -1],
      [-0.7, 0.7],
    ])
      expectColor(stage.at(x, y), 0.5, 2);
  });

  test.each([0.05, 0.6])("a closed room with walls %s thick is black under a bright sky and sun", async (thickness) => {
    const stage = await startProbeStage({ lod, sky: 2 });
    for (let wall = 0; wall < 6; wall++) {
      const along = (value, rest) => [0, 1, 2].map((axis) => (axis === wall % 3 ? value : rest));
      const middle = (wall < 3 ? 1 : -1) * (1 + thickness / 2);
      stage.add("Box", ...along(thickness, 2 + 2 * thickness)).setPosition(...along(middle, 0));
    }
    stage.add("Sphere", 0.3).setPosition(0, -0.5, -0.5);
    const sun = stage.sun([1, 2, 3], 5);
    await stage.bake({ samples: 64 });
    sun.removeFromParent();
    await stage.draw();
    expect(stage.at(0, 0)[0]).toBeGreaterThan(250);
    stage.camera = new stage.engine.PerspectiveCamera(100, 1, 0.01).setPosition(0, 0, 0.9);
    const { data } = await stage.draw();
    expect(Math.max(...data.filter((_, i) => i % 4 < 3))).toBeLessThanOrEqual(2);
  });

  test("a red wall tints the floor beside it", async () => {
    const stage = await startProbeStage({ lod });
    stage.add("Box", 4, 4, 0.2).setPosition(0, 0, -1.2);
    stage.add("Box", 0.2, 4, 3).setPosition(-1.9, 0, 0.4).setColor(1, 0, 0);
    await stage.bake();
    await stage.draw();
    const redness = (x) => toLinear(stage.at(x, 0)[0]) / toLinear(stage.at(x, 0)[1]);
    expect(redness(-1.5)).toBeGreaterThan(1.3);
    expect(redness(1.7)).toBeLessThan(1.15);
  });
});

test("probes inside a solid do not darken it", async () => {
  const stage = await startProbeStage();
  stage.add("Box", 2.8, 2.8, 2.4);
  await stage.bake();
  await stage.draw();
  for (const x of [0, 0.5, 1.3]) expectColor(stage.at(x, x), 0.5, 2);
});

test("a LOD grid shows what the uniform grid of its finest spacing does, with far fewer probes", async () => {
  const stage = await startProbeStage({ lod: true, divisions: 4 });
  stage.add("Box", 3, 3, 0.1).setPosition(0, 0, -1.7);
  stage.add("Box", 0.5, 0.5, 0.5).setPosition(0, 0, -1.4).setColor(1, 0, 0);
  await stage.bake({ samples: 32 });
  const { data } = await stage.draw();
  const uniform = new stage.engine.ProbeGrid().setCoverageMin(-2, -2, -2).setCoverageMax(2, 2, 2);
  stage.scene.indirectLight = await uniform.setDivisions(16, 16, 16).bake(stage.scene, { samples: 32 });
  const expected = (await stage.draw()).data;
  expect(Math.max(...data.map((value, i) => Math.abs(value - expected[i])))).toBeLessThanOrEqual(1);
  expect(stage.grid.numberOfProbes).toBeLessThan(uniform.numberOfProbes / 2);
});

test("a sky's direction is kept: a blend by height shows two thirds of its slope", async () => {
  const stage = await startProbeStage();
  stage.scene.background = new stage.engine.HemisphereBackground().setSkyColor(1, 1, 1).setGroundColor(0, 0, 0);
  await stage.bake();
  stage.add("Sphere", 2);
  await stage.draw();
  for (const y of [-1, 0, 1]) expectColor(stage.at(0, y), 0.5 + (y - 1 / 32) / 6, 3);
});

test("an endless floor gives back what the formula says, by sun, texture and vertex colour", async () => {
  const stage = await startProbeStage({ sky: 0, divisions: 1 });
  const floor = stage.add("Plane", 4000, 4000).setPosition(0, 0, 20).rotateY(Math.PI).setColor(0.5, 1, 1);
  floor.setColorTexture(stage.image(2, 2, () => [255, 188, 0, 255]));
  const sun = stage.sun([0, 0, -1], Math.PI * 0.8);
  const expectLight = async (color, options) => {
    await stage.bake(options);
    const card = stage.add("Plane", 1, 1);
    await stage.draw();
    // A little of what a card shows is its gloss, which leans away from the normal.
    expectColor(stage.at(0, 0), color, 3);
    card.removeFromParent();
  };
  await expectLight([0.4, 0.4, 0]);
  await expectLight([0, 0, 0], { bounces: 0 });

  const shade = stage.add("Plane", 4000, 4000).setPosition(0, 0, -20).setColor(0, 0, 0);
  await expectLight([0, 0, 0]);
  shade.castShadow = false;
  await expectLight([0.4, 0.4, 0]);

  floor.removeFromParent();
  const file = new GltfBuilder({ materials: [{ doubleSided: true }] });
  const POSITION = file.accessor("VEC3", [-4e3, -4e3, 20, 4e3, -4e3, 20, 0, 4e3, 20]);
  const COLOR_0 = file.accessor("VEC3", Array(3).fill([0.25, 0.5, 1]).flat());
  file.add("scenes", { nodes: [file.meshNode({ attributes: { POSITION, COLOR_0 }, material: 0 })] });
  stage.scene.add(stage.engine.gltfLoader.loadModelFromMemory(file.glb()));
  sun.intensity = Math.PI / 2;
  await expectLight([0.125, 0.25, 0.5]);
});

test("inside a glowing shell each bounce adds a term of the series", async () => {
  const stage = await startProbeStage({ sky: 0, divisions: 1 });
  addGlowingBox(stage, 0.5, [0.25, 0.25, 0.25]).setScale(30, 30, 30);
  for (const bounces of [0, 1, 4]) {
    await stage.bake({ bounces, samples: 64 });
    const card = stage.add("Plane", 1, 1);
    await stage.draw();
    expectColor(stage.at(0, 0), 0.5 * (1 - 0.5 ** (bounces + 1)), 2);
    card.removeFromParent();
  }
});

test("ypower moves the layers, and perPrimitive lights a model from its centre", async () => {
  const stage = await startProbeStage({ sky: 0 });
  // A closed glowing box holds all that is below y = -0.5.
  const box = addGlowingBox(stage, 0, [0.5, 0.5, 0.5]).setScale(10, 5, 10).setPosition(0, -5.5, 0);
  stage.grid.setDivisions(1, 1, 1);
  const card = stage.add("Plane", 4, 4);
  const show = async () => {
    [box.visible, card.visible] = [true, false];
    await stage.bake();
    [box.visible, card.visible] = [false, true];
    await stage.draw();
  };
  await show();
  expect(toLinear(stage.at(0, 0)[0])).toBeLessThan(0.26);
  stage.grid.ypower = 2; // The one probe sinks from y = 0 to y = -1.
  await show();
  expectColor(stage.at(0, 0), 0.5, 2);

  stage.grid.setDivisions(1, 4, 1); // Layers at -1.94, -1.44, -0.44 and 1.06.
  await show();
  expectColor(stage.at(0, -1), 0.5, 2);
  expect(toLinear(stage.at(0, -0.3)[0])).toBeLessThan(0.27);
  const centre = stage.at(0, 0);
  stage.grid.perPrimitive = true;
  await stage.draw();
  for (const y of [-1.5, 1.5]) expectColor(stage.at(0, y), toLinear(centre[0]), 2);
});

test("a bake reports rising progress while frames go on, and sees the scene as it was", async () => {
  const stage = await startProbeStage();
  const ball = stage.add("Sphere", 1);
  const shares = [];
  const baking = stage.bake({ samples: 16384, onProgress: (share) => shares.push(share) });
  stage.scene.background.setColor(0, 0, 0);
  ball.dispose();
  stage.add("Sphere", 1);
  await stage.draw();
  expect(await baking).toBe(stage.grid);
  expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
  await stage.draw();
  expectColor(stage.at(0, 0), 0.5, 2);
});

test("a bake ends when it is replaced, its listener throws, its grid is disposed or its script is unloaded", async () => {
  const stage = await startProbeStage({ divisions: 40 });
  stage.add("Sphere", 1);
  const endless = { samples: 65536 };
  const first = stage.bake(endless);
  const second = stage.bake({ ...endless, onProgress: () => JSON.parse("{") });
  await expect(first).rejects.toThrow("another bake");
  await expect(second).rejects.toThrow("JSON");
  const third = stage.bake(endless);
  stage.grid.dispose();
  await expect(third).rejects.toThrow("ProbeGrid.bake: the grid has been disposed");
  let calls = 0;
  void new stage.engine.LODProbeGrid().bake(stage.scene, { ...endless, onProgress: () => calls++ });
  await stage.player.loadSource("");
  const before = calls;
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect(calls).toBe(before);
});

test("wrong settings are named", async () => {
  const { grid, bake, engine, scene } = await startProbeStage();
  expect(() => grid.setDivisions(1, 0.5, 1)).toThrow("ProbeGrid.setDivisions: y must be a whole number");
  expect(() => (grid.divisions.x = 0)).toThrow("ProbeGrid.divisions: x must be");
  expect(() => (grid.ypower = 0)).toThrow("ProbeGrid.ypower");
  await expect(grid.bake({})).rejects.toThrow("scene must be a Scene");
  await expect(bake({ samples: 0 })).rejects.toThrow("samples must be");
  grid.setDivisions(100, 100, 100);
  await expect(bake()).rejects.toThrow("at most 262144");
  grid.coverageMax.x = -2;
  await expect(bake()).rejects.toThrow("coverageMax.x must be more than");
  const fine = Object.assign(new engine.LODProbeGrid(), { subDivisionLevel: 5 });
  await expect(fine.bake(scene)).rejects.toThrow("cells at the finest level");
});

test("a lightmap is read at the second UV set, in place of diffuse light, by this model only", async () => {
  const stage = await startProbeStage();
  stage.ambient(0.1);
  const file = new GltfBuilder({ materials: [{ pbrMetallicRoughness: { metallicFactor: 0 } }] });
  const POSITION = file.accessor("VEC3", [0, 0, 0, 2, 0, 0, 0, 2, 0]);
  const TEXCOORD_0 = file.accessor("VEC2", [0, 1, 0, 1, 0, 1]);
  const TEXCOORD_1 = file.accessor("VEC2", [1, 0, 1, 0, 1, 0]);
  const mapped = file.meshNode({ attributes: { POSITION, TEXCOORD_0, TEXCOORD_1 }, material: 0 });
  const plain = file.meshNode({ attributes: { POSITION }, material: 0 }, { translation: [0, -2, 0] });
  file.add("scenes", { nodes: [mapped, plain] });
  const model = stage.engine.gltfLoader.loadModelFromMemory(file.glb());
  stage.scene.add(model, model.clone().setPosition(-2, 0, 0));
  const image = stage.engine.HDRImageLoader.loadMemory(
    writeHdr(2, 2, (x, y) => (x > y ? [0.5, 0.25, 0.125] : [4, 4, 4])),
  );
  model.setLightmap(image);
  image.dispose();
  await stage.draw();
  expectColor(stage.at(0.5, 0.5), [0.5, 0.25, 0.125], 2.5);
  expectColor(stage.at(0.5, -1.5), 0.1);
  expectColor(stage.at(-1.5, 0.5), 0.1);
  model.setLightmap(null);
  await stage.draw();
  expectColor(stage.at(0.5, 0.5), 0.1);
  expect(() => model.setLightmap(new stage.engine.Image(1, 1))).toThrow("image must be an HDRImage");
});
