import { Vector3 } from "three";
import { directRadiance } from "../support/brdf.js";
import { expectColor, startStage } from "../support/stage.js";

const UP = new Vector3(0, 0, 1);

test("with no light a model is black", async () => {
  const stage = await startStage();
  stage.scene.background.setColor(1, 1, 1);
  stage.add("Sphere", 1);
  await stage.draw();
  expectColor(stage.at(0, 0), 0, 0);
  expectColor(stage.at(1.5, 0), 1, 0);
});

test.each([
  [0, 1],
  [0, 0.2],
  [0.5, 0.5],
  [1, 1],
  [1, 0],
])("white of metalness %d and roughness %d shows the ambient light, all over", async (metalness, roughness) => {
  const stage = await startStage();
  stage.ambient(2).setColor(0.2, 0.1, 0.05);
  Object.assign(stage.add("Sphere", 1.9), { metalness, roughness });
  await stage.draw();
  for (const x of [0, 1, 1.75]) expectColor(stage.at(x, 0), [0.4, 0.2, 0.1]);
});

test.each([
  { color: [0.8, 0.4, 0.1], metalness: 0, roughness: 1, from: [0, 0, 1], seen: [0, 0, 1] },
  { color: [0.8, 0.4, 0.1], metalness: 0, roughness: 0.5, from: [2, 0, 1], seen: [-2, 0, 1.2] },
  { color: [0.9, 0.6, 0.2], metalness: 1, roughness: 0.6, from: [1, 1, 3], seen: [0, 0, 1] },
  { color: [1, 1, 1], metalness: 1, roughness: 1, from: [1, 0, 1], seen: [0, 1, 2] },
  { color: [0.2, 0.3, 0.9], metalness: 0.5, roughness: 0.7, from: [-1, 0, 2], seen: [1, 0, 1] },
])("a directional light follows glTF's BRDF: %j", async ({ from, seen, ...material }) => {
  const stage = await startStage();
  const view = new Vector3(...seen).normalize();
  stage.camera.setPosition(view.clone().multiplyScalar(10)).lookAt(0, 0, 0);
  stage.sun(from, 1);
  const { color, metalness, roughness } = material;
  Object.assign(stage.add("Plane", 4, 4).setColor(...color), { metalness, roughness });
  await stage.draw();
  expectColor(stage.at(0, 0), directRadiance(material, view, new Vector3(...from).normalize()), 2);
});

test("lights add up, shine towards their targets, and go off when hidden", async () => {
  const stage = await startStage();
  stage.add("Plane", 4, 4);
  stage.sun([0, 0, 1], 1).setColor(1, 0, 0);
  const green = stage.sun([5, 0, 1], 2).setColor(0, 1, 0);
  green.target.position.x = 5;
  stage.sun([0, 0, 1], 1).setColor(0, 0, 1).visible = false;
  await stage.draw();
  const [unit] = directRadiance({ color: [1], metalness: 0, roughness: 1 }, UP, UP);
  expectColor(stage.at(0, 0), [unit, 2 * unit, 0]);
});

test("normals are right under an uneven scale and in a mirror", async () => {
  const stage = await startStage();
  stage.sun([0, 1, 1], 2);
  const group = new stage.engine.Object3D().setScale(-1, 2, 1);
  stage.scene.add(group.add(stage.add("Plane", 4, 4).rotateX(-Math.PI / 4)));
  await stage.draw();
  const normal = new Vector3(0, 1 / 2, 1).normalize();
  const local = (v) => v.clone().applyAxisAngle(new Vector3(1, 0, 0), normal.angleTo(UP));
  const light = local(new Vector3(0, 1, 1).normalize());
  expectColor(stage.at(0, 0), 2 * directRadiance({ color: [1], metalness: 0, roughness: 1 }, local(UP), light)[0]);
});

test("a hemisphere light blends by the normal", async () => {
  const stage = await startStage();
  stage.scene.indirectLight = new stage.engine.HemisphereLight().setSkyColor(0.4, 0, 0).setGroundColor(0, 0, 0.2);
  stage.scene.indirectLight.intensity = 2;
  const plane = stage.add("Plane", 4, 4);
  for (const y of [-0.8, 0, 0.6]) {
    plane.lookAt(0, y, Math.sqrt(1 - y * y));
    await stage.draw();
    expectColor(stage.at(0, 0), [0.8 * (0.5 + y / 2), 0, 0.4 * (0.5 - y / 2)]);
  }
});

test("a texture is upright, is decoded from sRGB, multiplies the colour, and outlives its image", async () => {
  const stage = await startStage();
  stage.ambient();
  const image = stage.image(32, 32, (x, y) => [x < 16 ? 255 : 188, y < 16 ? 255 : 0, 255, 255]);
  const model = Object.assign(stage.add("Box", 4, 4, 1).setColor(1, 1, 0.25), { metalness: 1, roughness: 0 });
  model.setColorTexture(image);
  image.dispose();
  await stage.draw();
  expectColor(stage.at(-1, 1), [1, 1, 0.25], 2);
  expectColor(stage.at(1, -1), [0.503, 0, 0.25], 2);
});

test("MSAA mixes an edge in linear light", async () => {
  const stage = await startStage({ msaa: 4 });
  stage.ambient();
  // Its right side runs down the middle of a column of pixels.
  stage.add("Plane", 2 + 1 / 16, 4);
  await stage.draw();
  expectColor(stage.at(1.01, 0), 0.5, 2);
});

test.each([
  [256, 256],
  [1000, 601],
  [600, 1],
])("a %i×%i texture seen from afar shows its average in linear light", async (width, height) => {
  const stage = await startStage();
  stage.ambient();
  const stripes = stage.image(width, height, (x, y) => [x % 2 ? 255 : 0, y < height / 2 ? 255 : 0, 255, 255]);
  Object.assign(stage.add("Plane", 2, 2), { metalness: 1, roughness: 0 }).setColorTexture(stripes);
  await stage.draw();
  expectColor(stage.at(0, 0.8), [0.5, 1, 1], 2);
  expectColor(stage.at(0, -0.8), [0.5, height > 1 ? 0 : 1, 1], 2);
});
