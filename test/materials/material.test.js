import * as THREE from "three";
import { directRadiance } from "../support/brdf.js";
import { expectColor, startStage } from "../support/stage.js";

let stage, Material;
beforeEach(async () => ({ Material } = (stage = await startStage()).engine));

const wearing = (material, x = 0, z = 0) => Object.assign(stage.add("Plane", 1, 1).setPosition(x, 0, z), { material });
const unlit = (options) => new Material({ unlit: true, ...options });
const flat = (...bytes) => stage.image(1, 1, () => bytes);
const stats = () => stage.engine.gamePlayer.stats;
const rgb = ({ r, g, b }) => [r, g, b];

function spriteWearing(material, x = 0, z = 0) {
  const sprite = Object.assign(new stage.engine.Sprite().setPosition(x, 0, z), { material });
  stage.scene.add(sprite);
  return sprite;
}

async function expectRow(...colors) {
  await stage.draw();
  colors.forEach((color, i) => expectColor(stage.at(i - 1, 0), color));
}

test("colours are read as three.js reads them, and amounts clamp", () => {
  const material = new Material({ color: 0xff8800, emissive: "teal", opacity: 1.2, roughness: -1, ior: 0 });
  rgb(new THREE.Color(0xff8800)).forEach((value, i) => expect(rgb(material.color)[i]).toBeCloseTo(value, 6));
  expect(material.emissive.getHexString()).toBe("008080");
  expect([material.opacity, material.roughness, material.ior]).toEqual([1, 0, 1]);
  const model = stage.add("Box", -1, 1, 1);
  Object.assign(model, { opacity: -0.1, metalness: 2, roughness: -3, alphaTest: 7 });
  expect([model.opacity, model.metalness, model.roughness, model.alphaTest]).toEqual([0, 1, 0, 1]);
  expect(new stage.engine.Reflector(-1, 2).width).toBe(0);
});

test("its maps and factors are lit by the formula", async () => {
  stage.sun([0, 0, 1], 1.5);
  const material = new Material({ color: { r: 0.8, g: 0.4, b: 0.2 }, roughness: 0.75, ior: 2 });
  Object.assign(material, { metalness: 1, metalnessRoughnessMap: flat(0, 204, 0, 255) });
  Object.assign(material, { emissive: "white", emissiveIntensity: 0.1, emissiveMap: flat(0, 0, 255, 255) });
  wearing(material);
  await stage.draw();
  const up = new THREE.Vector3(0, 0, 1);
  const surface = { color: [0.8, 0.4, 0.2], metalness: 0, roughness: 0.6, dielectricF0: 1 / 9 };
  const [r, g, b] = directRadiance(surface, up, up).map((value) => value * 1.5);
  expectColor(stage.at(0, 0), [r, g, b + 0.1], 2);
});

test("a shared material changes all its wearers, of any kind", async () => {
  const material = unlit({ color: "red" });
  wearing(material, -1);
  spriteWearing(material, 0);
  await expectRow([1, 0, 0], [1, 0, 0]);
  material.color.g = 1;
  material.opacity = 0.5;
  await expectRow([0.5, 0.5, 0], [0.5, 0.5, 0]);
  material.map = flat(0, 255, 0, 255);
  material.dispose();
  await expectRow([0, 0.5, 0], [0, 0.5, 0]);
});

test("a model's own members act on it alone, and it follows the shared material in all else", async () => {
  const shared = unlit();
  const [a, b] = [wearing(shared, -1), wearing(shared, 0)];
  a.setColor(1, 0, 1);
  stage.scene.add(a.clone().setPosition(1, 0, 0));
  await expectRow([1, 0, 1], 1, [1, 0, 1]);
  expect([a.material === shared, b.material === shared, b.clone().material === shared]).toEqual([false, true, true]);
  shared.color = { r: 0.5, g: 0.5, b: 0.5 };
  shared.map = flat(0, 255, 255, 255);
  await expectRow([0, 0, 1], [0, 0.5, 0.5], [0, 0, 1]);
  a.setColorTexture(null);
  shared.opacity = 0.5;
  await expectRow([0.5, 0, 0.5], [0, 0.25, 0.25], [0, 0, 0.5]);
  a.material = shared;
  await expectRow([0, 0.25, 0.25]);
});

test("a model and its own material are two views of the same values", () => {
  const model = stage.add("Box", 1, 1, 1).setColor(0.1, 0.2, 0.3).setEmissive(0.5, 0, 0);
  Object.assign(model, { roughness: 0.25, doubleSided: true });
  const { material, color } = model;
  expect([...rgb(material.color), material.roughness, material.doubleSided]).toEqual([0.1, 0.2, 0.3, 0.25, true]);
  color.g = 0.9;
  model.wireframe = true;
  Object.assign(material, { metalness: 0.5, emissiveIntensity: 4, alphaTest: 0.3 });
  expect([material.color.g, material.wireframe, model.material === material]).toEqual([0.9, true, true]);
  expect([model.metalness, model.emissive.r, model.alphaTest]).toEqual([0.5, 0.5, 0.3]);
  model.clone().material.color.set("blue");
  material.clone().roughness = 1;
  expect([color.g, model.roughness]).toEqual([0.9, 0.25]);
});

test("a model's own material goes with it, unless another wears it", () => {
  const [a, b, c] = [0, 1, 2].map(() => stage.add("Box", 1, 1, 1));
  const [lone, lent] = [a.material, (c.material = b.material)];
  for (const model of [a, b]) model.dispose();
  expect(() => lone.opacity).toThrow("this Material has been disposed");
  lent.opacity = 0.5;
  expect(c.opacity).toBe(0.5);
});

test("materials that differ in what an instance holds are one draw, and changing that redraws no shadow", async () => {
  stage.sun([1, 2, 3]).setShadow(true, 64, 64);
  const map = flat(255, 0, 0, 255);
  const models = [0, 1, 2].map((i) => wearing(new Material({ map, color: 80 * i, metalness: i / 2 }), i - 1));
  await stage.draw();
  Object.assign(models[0].material, { color: "red", emissive: "blue", roughness: 0.3 });
  models[1].setColor(0, 1, 0);
  await stage.draw();
  expect([stats().drawCalls, stats().shadowTexels]).toEqual([1, 0]);
  models[0].opacity = 0.9;
  await stage.draw();
  models[0].opacity = 0.2;
  await stage.draw();
  expect(stats().shadowTexels).toBeGreaterThan(0);
});

describe.each([
  ["a model", wearing],
  ["a sprite", spriteWearing],
])("on %s", (_, show) => {
  const [BEHIND, COLOR, OPACITY] = [[0.6, 0.3, 0.1], [0.2, 0.5, 0.9], 0.75];

  test.each([
    ["alpha", (behind, color) => behind + (color - behind) * OPACITY],
    ["additive", (behind, color) => behind + color * OPACITY],
    ["multiply", (behind, color) => behind * (1 + (color - 1) * OPACITY)],
    ["subtractive", (behind, color) => behind * (1 - color * OPACITY)],
  ])("%s blending follows its formula, and leaves later surfaces alone", async (blending, formula) => {
    stage.scene.background.setColor(...BEHIND);
    show(unlit({ blending, opacity: OPACITY, color: new THREE.Color(...COLOR) }), -1);
    show(unlit({ transparent: true, color: "lime" }), 0, 1);
    await expectRow(
      BEHIND.map((behind, i) => formula(behind, COLOR[i])),
      [0, 1, 0],
    );
  });

  test("without depthTest it lies over all that is nearer", async () => {
    show(unlit({ color: "red", depthTest: false }), -1, -3);
    show(unlit({ color: "red" }), 0, -3);
    for (const x of [-1, 0]) {
      wearing(unlit({ color: "blue" }), x);
      wearing(unlit({ color: "black", opacity: 0.5 }), x, 1);
    }
    await expectRow([1, 0, 0], [0, 0, 0.5]);
  });

  test("depthWrite hides what is drawn later, but for where alphaTest cuts", async () => {
    const material = unlit({ color: "red", opacity: 0.5 });
    show(material, -1);
    // Its centre is nearer, so it comes later, but here it lies behind.
    const slanted = wearing(unlit({ color: "blue", opacity: 0.5 }), 0, 0.5).createPlane(6, 1);
    slanted.rotation.y = -1;
    expect(material.depthWrite).toBe(false);
    await expectRow([0.25, 0, 0.5]);
    material.depthWrite = true;
    await expectRow([0.5, 0, 0]);
    material.alphaTest = 0.6;
    await expectRow([0, 0, 0.5]);
  });
});

test("an opaque surface that writes no depth still covers the background", async () => {
  stage.scene.background = new stage.engine.HemisphereBackground();
  wearing(unlit({ color: "red", depthWrite: false }), -1);
  await expectRow([1, 0, 0]);
});

test("double-sided blended models are one draw, in which each has its back before its front", async () => {
  const positions = [-2, -2, 0.3, 2, -2, 0.3, 0, 2, 0.3, -2, -2, -0.3, 0, 2, -0.3, 2, -2, -0.3];
  const colors = [...Array(3).fill([1, 0, 0]), ...Array(3).fill([0, 1, 0])].flat();
  const shades = [1, 0.3, 0.6];
  const add = (shade, i) => {
    const material = unlit({ doubleSided: true, opacity: 0.5, color: { r: shade, g: shade, b: shade } });
    wearing(material, 0, i).setGeometry({ positions, colors });
  };
  shades.forEach(add);
  const layers = shades.flatMap((shade) => [
    [0, shade, 0],
    [shade, 0, 0],
  ]);
  await stage.draw();
  expectColor(
    stage.at(0, 0),
    layers.reduce((behind, layer) => behind.map((value, i) => (value + layer[i]) / 2), [0, 0, 0]),
    2,
  );
  expect(stats().drawCalls).toBe(1);
});

test("labels and lines take a material, and keep their text and points", async () => {
  const material = unlit({ color: "lime", depthTest: false });
  const label = Object.assign(new stage.engine.Label("I"), { material, height: 3 }).setPosition(-1, 0, -1);
  const lines = Object.assign(new stage.engine.Lines(), { material }).setPoints([1, -2, -1, 1, 2, -1]);
  stage.scene.add(label, lines);
  wearing(unlit({ color: "blue" })).createPlane(4, 4);
  const { data, width, height } = await stage.draw();
  const row = Array.from({ length: width }, (_, x) => data[4 * (width * (height >> 1) + x) + 1] > 100);
  expect(row.filter((isGreen, x) => isGreen && !row[x - 1])).toHaveLength(2);
});

test.each([
  [() => new Material({ colour: 1 }), /no option "colour"; it takes name, map/],
  [() => new Material({ opacity: NaN }), /new Material: opacity must be a finite number/],
  [() => new Material({ map: "a.png" }), /new Material: map must be an Image or a Texture/],
  [() => (new Material().blending = "screen"), /Material.blending: the value must be one of "alpha", "additive"/],
  [() => (new Material().color = "reddish"), /Material.color: the value must be a colour/],
  [() => wearing({}), /SimpleModel.material: the value must be a Material/],
])("bad input is refused: %#", (misuse, message) => expect(misuse).toThrow(message));
