import { startGui } from "../gui/stage.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { pixelAt } from "../support/player.js";
import { expectColor, startStage } from "../support/stage.js";

const DEPTH = 10_000;

/** Calls `link(parent, child)` along a chain. */
function join(chain, order, link) {
  const places = [...chain.keys()].slice(1);
  for (const i of order === "top-down" ? places : places.reverse()) link(chain[i - 1], chain[i]);
}

test("glTF nodes nest 10,000 deep", async () => {
  const { engine, scene, draw, at } = await startStage();
  const file = new GltfBuilder();
  for (let i = 1; i <= DEPTH; i++) file.add("nodes", { children: [i], translation: [-1 / DEPTH, 0, 0] });
  file.meshNode({ material: file.add("materials", { emissiveFactor: [1, 1, 1] }) });
  const model = engine.gltfLoader.loadModelFromMemory(file.glb());
  scene.add(model.clone());
  model.dispose();
  await draw();
  expectColor(at(-0.8, 0.2), 1);
  expectColor(at(0.2, 0.2), 0);
});

test.each(["top-down", "bottom-up"])("objects nest 10,000 deep, built %s", async (order) => {
  const { engine, scene, draw, at } = await startStage();
  const chain = Array.from({ length: DEPTH }, () => new engine.Object3D());
  const box = new engine.SimpleModel().createBox(0.5, 0.5, 0.5).setEmissive(1, 1, 1);
  join([scene, ...chain, box], order, (parent, child) => parent.add(child));
  await draw();
  expectColor(at(0, 0), 1);
  for (const object of chain) object.setPosition(1 / DEPTH, 0, 0);
  await draw();
  expectColor(at(1, 0), 1);
  expect(box.getWorldPosition({ x: 0, y: 0, z: 0 }).x).toBeCloseTo(1, 3);
  for (const object of chain) object.dispose();
  await draw();
  expectColor(at(1, 0), 0);
});

test.each(["top-down", "bottom-up"])("GUI blocks nest 10,000 deep, built %s", async (order) => {
  const { player, g, add, click } = await startGui();
  const chain = Array.from({ length: DEPTH }, () => new g.UIBlock());
  const panel = add("UIPanel", [0, 0, 30, 30], { style: { colorBg: "#FFFF0000" } });
  await player.step();
  const unnested = pixelAt(player.readPixels(), 15, 15);
  join([...chain, panel], order, (parent, child) => (child.block = parent));
  expect(() => (chain[0].block = chain.at(-1))).toThrow("inside itself");
  let presses = 0;
  panel.onPointerDown = () => presses++;
  chain[0].setOrigin(100, 0);
  await player.step();
  expect(pixelAt(player.readPixels(), 115, 15)).toEqual(unnested);
  click(115, 15);
  expect(presses).toBe(1);
  for (const block of chain) block.dispose();
  await player.step();
  expect(pixelAt(player.readPixels(), 115, 15)).not.toEqual(unnested);
});
