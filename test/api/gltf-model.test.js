import { GltfBuilder } from "../support/gltf-builder.js";
import { startStage } from "../support/stage.js";

/** A triangle whose clip "slide" carries it from x = 0 to x = 4 in two seconds, and whose "grow" triples its height. */
async function sliding() {
  const stage = await startStage({ fixedStep: 250 });
  const file = new GltfBuilder();
  const node = file.meshNode();
  const track = (path, output) => ({
    node,
    path,
    input: file.accessor("SCALAR", [0, 2]),
    output: file.accessor("VEC3", output),
  });
  file.animation("slide", [track("translation", [0, 0, 0, 4, 0, 0])]);
  file.animation("grow", [track("scale", [1, 1, 1, 1, 3, 1])]);
  const model = stage.engine.gltfLoader.loadModelFromMemory(file.glb());
  stage.scene.add(model);
  await stage.draw();
  const after = async (frames) => {
    await stage.player.step(frames);
    model.updateAnimation();
    const { minPos, maxPos } = stage.scene.getBoundingBox();
    return { x: minPos.x, height: maxPos.y };
  };
  return { ...stage, model, after, bytes: file.glb() };
}

test("a clip plays by the game's clock, loops, and leaves its pose when stopped", async () => {
  const { model, after } = await sliding();
  expect(model.animations).toEqual([
    { name: "slide", duration: 2 },
    { name: "grow", duration: 2 },
  ]);
  model.playAnimation("slide");
  expect((await after(2)).x).toBe(1);
  expect((await after(9)).x).toBe(1.5);
  model.stopAnimation("slide");
  expect((await after(2)).x).toBe(1.5);
  expect([...model.minPos, ...model.maxPos]).toEqual([0, 0, 0, 1, 1, 0]);
});

test("clips that animate different things play together", async () => {
  const { model, after } = await sliding();
  model.playAnimation("slide", { time: 0.5, speed: 2 }).playAnimation(1);
  expect(await after(2)).toEqual({ x: 3, height: 1.5 });
});

test("a clip that does not loop holds its last pose and says so once", async () => {
  const { model, after } = await sliding();
  let ends = 0;
  model.playAnimation("slide", { loop: false, onEnd: () => ends++ });
  expect([(await after(7)).x, ends]).toEqual([3.5, 0]);
  expect([(await after(2)).x, ends]).toEqual([4, 1]);
  expect([(await after(2)).x, ends]).toEqual([4, 1]);
});

test("an unknown clip is refused with the names that there are", async () => {
  const { model } = await sliding();
  expect(() => model.playAnimation("run")).toThrow(/playAnimation.*"slide", "grow".*not "run"/);
});

test("clones and second loads are one draw, with poses of their own, and outlive the first", async () => {
  const { model, scene, engine, draw, bytes } = await sliding();
  const clone = model.clone().playAnimation("slide", { time: 0.5, speed: 0 });
  scene.add(clone, engine.gltfLoader.loadModelFromMemory(bytes));
  model.dispose();
  clone.updateAnimation();
  await draw();
  expect(engine.gamePlayer.stats).toMatchObject({ drawCalls: 1, triangles: 2 });
  const { minPos, maxPos } = scene.getBoundingBox();
  expect([minPos.x, maxPos.x]).toEqual([0, 2]);
});

test("a model sums up its meshes and bounds, and batching it changes nothing", async () => {
  const { model, draw, ambient } = await sliding();
  expect(model.meshes).toEqual([
    {
      name: "",
      primitives: [{ vertices: 3, triangles: 1, morphTargets: 0, targets: 0, material: "" }],
      morphWeights: [],
    },
  ]);
  expect([model.getMinPos({}), model.getMaxPos({})]).toEqual([
    { x: 0, y: 0, z: 0 },
    { x: 1, y: 1, z: 0 },
  ]);
  ambient();
  const before = (await draw()).data;
  model.batchPrimitives();
  expect((await draw()).data).toEqual(before);
  expect(before.some((value, i) => i % 4 === 0 && value > 200)).toBe(true);
});
