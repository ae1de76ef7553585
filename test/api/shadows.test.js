import { expectColor, startStage, toLinear } from "../support/stage.js";

/** A wall at z = 0, and a tile before it whose shadow falls on x from -1.5 to -0.5. */
async function tileAndWall({ projection = [-3, 3, -3, 3, 0, 20], size = 256 } = {}) {
  const stage = await startStage();
  const light = stage.sun([5, 0, 5], 2).setShadow(true, size, size);
  if (projection) light.setShadowProjection(...projection);
  const wall = stage.add("Plane", 4, 4);
  const tile = stage.add("Box", 1, 1, 0.01).setPosition(1, 0, 2);
  const isDark = (x, y = 0) => stage.at(x, y)[0] < 5;
  return { ...stage, light, wall, tile, isDark };
}

test.each([
  ["a given projection", undefined],
  ["a projection that fits itself", null],
  ["a caster before the near plane", [-3, 3, -3, 3, 5.5, 20]],
  ["a very deep projection", [-3, 3, -3, 3, 0, 5000]],
])("a shadow falls where geometry says, with %s", async (_, projection) => {
  const { draw, isDark } = await tileAndWall({ projection });
  await draw();
  expect([-1.65, -1.35, -0.65, -0.35].map((x) => isDark(x))).toEqual([false, true, true, false]);
  expect([-0.65, -0.35, 0.35, 0.65].map((y) => isDark(-1, y))).toEqual([false, true, true, false]);
});

test("a caster outside the camera's view still casts", async () => {
  const { draw, tile, isDark } = await tileAndWall({ projection: null });
  tile.setPosition(30, 0, 31);
  await draw();
  expect([isDark(-1), isDark(1)]).toEqual([true, false]);
});

test.each([
  ["castShadow", ({ tile }) => (tile.castShadow = false)],
  ["receiveShadow", ({ wall }) => (wall.receiveShadow = false)],
  ["visible", ({ tile }) => (tile.visible = false)],
  ["dispose", ({ tile }) => tile.dispose()],
  ["setShadow", ({ light }) => light.setShadow(false)],
  ["bias", ({ light }) => (light.bias = 0.5)],
  ["forceCull, for a plane", ({ light, tile }) => (light.forceCull = Boolean(tile.createPlane(1, 1)))],
])("%s takes a shadow away", async (_, change) => {
  const stage = await tileAndWall();
  await stage.draw();
  expect(stage.isDark(-1)).toBe(true);
  change(stage);
  await stage.draw();
  expect(stage.isDark(-1)).toBe(false);
});

test("each light casts its own shadow", async () => {
  const { draw, at, light, sun, tile } = await tileAndWall();
  tile.setPosition(0, 0, 1.2);
  light.setColor(1, 0, 0);
  sun([-5, 0, 5], 2).setColor(0, 1, 0).setShadow(true, 128, 256);
  await draw();
  const lit = toLinear(at(0, 1.5)[0]);
  expect(lit).toBeGreaterThan(0.4);
  expectColor(at(-1.2, 0), [0, lit, 0]);
  expectColor(at(1.2, 0), [lit, 0, 0]);
});

test("edges are filtered", async () => {
  const { draw, at } = await tileAndWall({ size: 32 });
  await draw();
  const row = Array.from({ length: 24 }, (_, i) => at(-1 + i / 16, 0)[0]);
  expect(row).toEqual(row.toSorted((a, b) => a - b));
  expect(new Set(row).size).toBeGreaterThan(6);
});

test.each([5, 20, 45, 80, 90])("nothing shadows itself under a light %d° above it", async (degrees) => {
  const stage = await startStage({ width: 128, height: 128 });
  const angle = (degrees * Math.PI) / 180;
  const light = stage.sun([7 * Math.cos(angle), 7 * Math.cos(angle), 10 * Math.sin(angle)], 3);
  for (const shape of [
    ["Plane", 4, 4],
    ["Sphere", 1.9, 64, 32],
  ]) {
    const model = stage.add(...shape);
    light.setShadow(false);
    const plain = (await stage.draw()).data;
    light.setShadow(true, 256, 256).setShadowProjection(-5, 5, -5, 5, 0, 50);
    const shadowed = (await stage.draw()).data;
    expect(plain.reduce((most, value, i) => Math.max(most, value - shadowed[i]), 0)).toBeLessThanOrEqual(1);
    model.dispose();
  }
});

test("only what has moved is drawn again, and the picture is as if all were", async () => {
  const { draw, tile, light, engine } = await tileAndWall();
  await draw();
  await draw();
  expect(engine.gamePlayer.stats.shadowTexels).toBe(0);
  tile.rotateZ(0.5).translateY(0.3);
  const patched = (await draw()).data;
  expect(engine.gamePlayer.stats.shadowTexels).toBeLessThan(256 ** 2 / 4);
  light.setShadow(false);
  await draw();
  light.setShadow(true, 256, 256);
  expect((await draw()).data).toEqual(patched);
  expect(engine.gamePlayer.stats.shadowTexels).toBe(256 ** 2);
});

test("a light's bounding box of a scene is in its own space", async () => {
  const { scene, sun, add } = await startStage();
  add("Box", 2, 4, 6);
  const { minPos, maxPos } = sun([10, 0, 0]).getBoundingBox(scene);
  expect([...minPos, ...maxPos]).toEqual([-3, -2, -11, 3, 2, -9]);
});
