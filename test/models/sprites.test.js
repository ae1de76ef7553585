import { expectColor, startStage } from "../support/stage.js";

let stage;
beforeEach(async () => (stage = await startStage()));

const quarters = () => stage.image(16, 16, (x, y) => [x < 8 ? 255 : 0, y < 8 ? 255 : 0, 255, 255]);
const [TOP_LEFT, TOP_RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT] = [
  [1, 1, 1],
  [0, 1, 1],
  [1, 0, 1],
  [0, 0, 1],
];

function add(texture, size = 2) {
  const sprite = new stage.engine.Sprite(texture).setScale(size, size, 1);
  stage.scene.add(sprite);
  return sprite;
}

test.each(["orthographic", "perspective"])("it faces an %s camera, upright and as large as its scale", async (kind) => {
  if (kind === "perspective") stage.camera = new stage.engine.PerspectiveCamera((360 / Math.PI) * Math.atan(0.2), 1);
  stage.camera.setPosition(8, 6, 0).lookAt(0, 0, 0);
  add(quarters()).rotateX(1);
  await stage.draw();
  expectColor(stage.at(-0.9, 0.9), TOP_LEFT);
  expectColor(stage.at(0.9, -0.9), BOTTOM_RIGHT);
  expectColor(stage.at(1.1, 0), 0);
  expectColor(stage.at(0, 1.1), 0);
});

test("it turns about its center, and a negative scale flips it", async () => {
  const sprite = add(quarters()).setCenter(0, 0);
  sprite.angle = Math.PI / 2;
  await stage.draw();
  expectColor(stage.at(-1.5, 0.5), TOP_LEFT);
  expectColor(stage.at(-0.5, 1.5), BOTTOM_RIGHT);
  Object.assign(sprite, { angle: 0, center: { x: 0.5, y: 0.5 } }).setScale(-2, 2, 1);
  await stage.draw();
  expectColor(stage.at(0.5, 0.5), TOP_LEFT);
});

test("a frame fills it, with nothing of the next at its edge", async () => {
  const sprite = add(quarters(), 4).setSheet(2, 2);
  for (const [frame, color] of [TOP_LEFT, TOP_RIGHT, BOTTOM_LEFT, BOTTOM_RIGHT].entries()) {
    sprite.frame = frame;
    await stage.draw();
    for (const edge of [-1.99, 1.99]) expectColor(stage.at(edge, edge), color);
  }
  expect(() => (sprite.frame = 4)).toThrow(/Sprite.frame: .* from 0 to 3/);
});

test("sprites and models blend from back to front", async () => {
  Object.assign(add().setColor(1, 0, 0).setPosition(0, 0, 2), { opacity: 0.5 });
  Object.assign(add().setColor(0, 0, 0.8).setPosition(0, 0, -1), { blending: "additive" });
  Object.assign(stage.add("Plane", 2, 2).setColor(0, 1, 0), { opacity: 0.5, unlit: true });
  add().setColor(0.4, 0, 0).setPosition(0, 0, -3);
  await stage.draw();
  expectColor(stage.at(0, 0), [0.6, 0.25, 0.2], 2);
});

test("transparent black leaves no fringe", async () => {
  stage.scene.background.setColor(1, 1, 1);
  add(stage.image(2, 1, (x) => (x ? [0, 0, 0, 0] : [255, 255, 255, 255])));
  await stage.draw();
  expectColor(stage.at(0, 0), 1);
});

test("fog hides it as it does a model", async () => {
  stage.ambient(0.5);
  stage.scene.fog = new stage.engine.Fog();
  add(null, 1).setColor(1, 0, 0).setPosition(-1, 0, 0);
  stage.add("Plane", 1, 1).setColor(1, 0, 0).setPosition(1, 0, 0).unlit = true;
  await stage.draw();
  const clear = 0.9 ** 10;
  for (const x of [-1, 1])
    expectColor(
      stage.at(x, 0),
      [clear, 0, 0].map((own) => own + 0.5 * (1 - clear)),
      2,
    );
});

test.each([
  [8, 1],
  [10, 2],
])("sprites of %i textures take %i draws", async (count, draws) => {
  await stage.draw();
  const before = stage.engine.gamePlayer.stats.drawCalls;
  const xOf = (i) => 0.4 * i - 1.8;
  for (let i = 0; i < count; i++) {
    const image = stage.image(1, 1, () => [20 * i, 0, 255, 255]);
    for (let j = 0; j < 20; j++) add(image, 0.3).setPosition(xOf(i), 0, i < 8 ? -j : 1 + j / 10);
  }
  await stage.draw();
  await stage.draw();
  for (let i = 0; i < count; i++) expect(Math.abs(stage.at(xOf(i), 0)[0] - 20 * i)).toBeLessThan(2);
  expect(stage.engine.gamePlayer.stats.drawCalls - before).toBe(draws);
});

test("it hangs upside down in a floor mirror", async () => {
  const mirror = new stage.engine.Reflector(8, 8).rotateX(-Math.PI / 2);
  mirror.add(Object.assign(new stage.engine.SimpleModel().createPlane(8, 8), { metalness: 1, roughness: 0 }));
  stage.scene.add(mirror);
  stage.camera.setPosition(0, 5, 8).lookAt(0, 0, 0);
  add(quarters()).setCenter(0.5, 0);
  await stage.draw();
  expectColor(stage.at(-0.5, -0.5), BOTTOM_LEFT, 8);
  expectColor(stage.at(0.5, -1.5), TOP_RIGHT, 8);
});

test("rays and picking pass through sprites, labels and lines", async () => {
  const { BoundingVolumeHierarchy, gamePlayer, Label, Lines } = stage.engine;
  const wall = stage.add("Plane", 4, 4).setPosition(0, 0, -2);
  add();
  stage.scene.add(new Label("WWW"), new Lines("loop").setPoints([-1, -1, 1, 1, -1, 1, 0, 1, 1]));
  gamePlayer.picking = true;
  await stage.draw();
  const ray = { origin: { x: 0.1, y: 0.1, z: 5 }, direction: { x: 0, y: 0, z: -1 } };
  expect(new BoundingVolumeHierarchy([stage.scene]).intersect(ray).distance).toBeCloseTo(7);
  expect(gamePlayer.pickObject(gamePlayer.width * 0.52, gamePlayer.height * 0.48).uuid).toBe(wall.uuid);
});

test("a probe bake sees a glowing model, but no sprite", async () => {
  const bakedWith = async (thing) => {
    const scene = new stage.engine.Scene();
    scene.add(thing.setPosition(-2, -2, 3));
    const grid = new stage.engine.ProbeGrid().setCoverageMin(-1, -1, 0).setCoverageMax(1, 1, 1).setDivisions(2, 2, 2);
    await grid.bake(scene, { samples: 64, bounces: 1 });
    stage.scene.indirectLight = grid;
    await stage.draw();
    return stage.at(0, 0)[0];
  };
  stage.add("Plane", 1, 1);
  const glowing = Object.assign(new stage.engine.SimpleModel().createPlane(9, 9), { unlit: true, doubleSided: true });
  expect(await bakedWith(glowing)).toBeGreaterThan(50);
  expect(await bakedWith(new stage.engine.Sprite().setScale(9, 9, 1))).toBe(0);
});

test("a sprite's bounds are those of its rectangle, and it gives no triangles", () => {
  const sprite = new stage.engine.Sprite().setScale(2, 4, 1).setCenter(0.5, 0).setPosition(1, 1, 3);
  const { min, max } = sprite.getBounds();
  expect([...min, ...max]).toEqual([0, 1, 3, 2, 5, 3]);
  expect(sprite.getGeometry().indices).toHaveLength(0);
});
