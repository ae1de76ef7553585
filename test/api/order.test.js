import { expectColor, startStage } from "../support/stage.js";

let stage, engine;
beforeEach(async () => ({ engine } = stage = await startStage()));

const COLORS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const flat = (color, size = 2) => Object.assign(stage.add("Plane", size, size).setColor(...color), { unlit: true });
const swatch = (color) => stage.image(1, 1, () => [...color.map((channel) => 255 * channel), 255]);
const KINDS = {
  sprites(color, i) {
    const sprite = new engine.Sprite().setColor(...color).setScale(1.1 + 0.77 * i, 1.3, 1);
    stage.scene.add(sprite);
    return sprite;
  },
  "blended planes": (color, i) => Object.assign(flat(color, 1.1 + 0.77 * i), { opacity: 0.9999 }),
  "opaque planes": (color) => flat(color),
  "opaque planes of several materials": (color, i) =>
    i === 1 ? flat([1, 1, 1]).setColorTexture(swatch(color)) : flat(color),
};

test.each(Object.keys(KINDS))("of %s at one depth the later made is on top, whatever was disposed", async (kind) => {
  for (let round = 0; round < 4; round++) {
    const objects = COLORS.map((color, i) => KINDS[kind](color, i).setPosition(0, 0, 0.3));
    stage.scene.add(...objects.toReversed());
    for (const top of [2, 1, 0]) {
      await stage.draw();
      expectColor(stage.at(0, 0), COLORS[top]);
      objects[top].visible = false;
    }
    for (const object of objects) object.dispose();
  }
});

test.each(Object.keys(KINDS))("renderOrder comes first among %s", async (kind) => {
  const objects = COLORS.map(KINDS[kind]);
  objects[0].renderOrder = Infinity;
  await stage.draw();
  expectColor(stage.at(0, 0), COLORS[0]);
  objects[0].renderOrder = 0;
  objects[2].renderOrder = -0.5;
  await stage.draw();
  expectColor(stage.at(0, 0), COLORS[1]);
});

test("renderOrder puts a far blended thing over a near one", async () => {
  Object.assign(KINDS.sprites(COLORS[0], 0).setPosition(0, 0, -5), { renderOrder: 1 });
  KINDS.sprites(COLORS[1], 0);
  await stage.draw();
  expectColor(stage.at(0, 0), COLORS[0]);
  expect(() => (stage.scene.renderOrder = NaN)).toThrow(/Object3D.renderOrder/);
});

test.each([1, -1])("a plane with a depth of 0 and a width of %d keeps its front and its light", async (width) => {
  stage.sun([0, 0, 1], 2);
  const plane = stage.add("Plane", 3, 3);
  const parent = new engine.Object3D().add(plane);
  stage.scene.add(parent);
  for (let i = 0; i < 12; i++) {
    parent.rotation.set(0.05 * i, 0.3 - 0.07 * i, i);
    plane.rotation.set(0, 0, 0.37 * i);
    parent.setScale(1, 1, 1);
    await stage.draw();
    const solid = stage.at(0, 0);
    parent.setScale(width, 1, 0);
    await stage.draw();
    expect(solid[0]).toBeGreaterThan(100);
    expect(Math.abs(stage.at(0, 0)[0] - solid[0])).toBeLessThanOrEqual(1);
  }
});

test("a sprite with a depth of 0 is still flipped by a negative width", async () => {
  stage.scene.add(new engine.Sprite(stage.image(16, 1, (x) => [x < 8 ? 255 : 0, 0, 0, 255])).setScale(-2, 2, 0));
  await stage.draw();
  expectColor(stage.at(0.7, 0), COLORS[0]);
});

test("a camera draws and picks what shares a layer with it, and layers do not pass to children", async () => {
  const [parent, child] = [flat(COLORS[0]).setPosition(0, 0, 1), flat(COLORS[1]).setPosition(0, 0, -1)];
  parent.add(child).layers.set(31);
  const middle = async () => (await stage.draw(), stage.at(0, 0));
  const picked = () => engine.gamePlayer.pickObject(stage.picture.width / 2, stage.picture.height / 2)?.object;
  engine.gamePlayer.picking = true;
  expectColor(await middle(), COLORS[1]);
  expect(picked()).toBe(child);
  stage.camera.layers.enable(31);
  expectColor(await middle(), COLORS[0]);
  expect(picked()).toBe(parent);
  expect(parent.clone().layers.test(parent.layers)).toBe(true);
  stage.camera.layers.disableAll();
  expectColor(await middle(), 0);
});

test("a model's layers hold for its nodes, but for one that has its own", async () => {
  stage.ambient();
  const model = engine.gltfLoader.loadModelFromFile("assets/models/bird.glb");
  stage.scene.add(model);
  const shows = async () => (await stage.draw()).data.some((byte, i) => i % 4 < 3 && byte > 0);
  expect(await shows()).toBe(true);
  model.layers.set(1);
  expect(await shows()).toBe(false);
  for (const node of model.nodes) node.layers.set(0);
  expect(await shows()).toBe(true);
});

test.each(["DirectionalLight", "PointLight"])("a %s and its shadows follow the camera's layers", async (kind) => {
  const light = Object.assign(new engine[kind]().setPosition(3, 0, 3), { intensity: kind === "PointLight" ? 30 : 2 });
  stage.scene.add(light.setShadow(true, 256, 256));
  stage.add("Plane", 4, 4);
  const caster = stage.add("Box", 0.5, 0.5, 0.5).setPosition(1, 0, 1);
  const isLit = async () => (await stage.draw(), stage.at(0, 0)[0] > 50);
  expect(await isLit()).toBe(false);
  caster.layers.set(1);
  expect(await isLit()).toBe(true);
  stage.camera.layers.enable(1);
  expect(await isLit()).toBe(false);
  stage.camera.layers.disable(1);
  expect(await isLit()).toBe(true);
  light.layers.set(2);
  expect(await isLit()).toBe(false);
});
