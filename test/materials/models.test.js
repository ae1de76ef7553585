import * as THREE from "three";
import { writePng } from "../images/png-writer.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { expectColor, startStage, toLinear } from "../support/stage.js";

let stage, Material, Texture;
beforeEach(async () => ({ Material, Texture } = (stage = await startStage()).engine));

const [RED, GREEN, BLUE] = [0, 1, 2].map((channel) => [0, 1, 2].map((i) => Number(i === channel)));
const UNLIT = { KHR_materials_unlit: {} };
const painted = (name, color) => ({
  name,
  pbrMetallicRoughness: { baseColorFactor: [...color, 1] },
  extensions: UNLIT,
});
const unlit = (color) => new Material({ unlit: true, color });
const rgb = ({ r, g, b }) => [r, g, b];

/** A triangle for each material index, called "a", "b" and so on, from x = -2. Its u runs from 0 to 2. */
function load(materials, worn, prepare = () => {}) {
  const file = new GltfBuilder({ materials });
  prepare(file);
  const attributes = { TEXCOORD_0: file.accessor("VEC2", [0, 1, 2, 1, 0, 0]) };
  worn.forEach((material, i) =>
    file.meshNode({ attributes, material }, { name: "abc"[i], translation: [i - 2, 0, 0] }),
  );
  const model = stage.engine.gltfLoader.loadModelFromMemory(file.glb());
  stage.scene.add(model);
  return model;
}

const trio = () => load([painted("skin", RED), painted("unused", BLUE), painted("cloth", GREEN)], [0, 2, 0]);

function below(model) {
  stage.scene.add(model);
  return model.setPosition(0, -1, 0);
}

async function expectRows(...rows) {
  await stage.draw();
  rows.forEach((colors, y) => colors.forEach((color, x) => expectColor(stage.at(x - 1.8, 0.2 - y), color)));
}

test("a model's materials are its own, and a clone takes copies", async () => {
  const model = trio();
  const early = below(model.clone());
  expect(model.materials.map(({ name }) => name)).toEqual(["skin", "cloth"]);
  expect(model.getMaterial("cloth")).toBe(model.materials[1]);
  model.getMaterial("skin").color = "blue";
  await expectRows([BLUE, GREEN, BLUE], [RED, GREEN, RED]);
  early.dispose();
  const late = below(model.clone());
  model.getMaterial("skin").opacity = 0.5;
  late.getMaterial("cloth").color.r = 1;
  await expectRows([[0, 0, 0.5], GREEN], [BLUE, [1, 1, 0]]);
});

test("a node's material wins over the model's, and null restores each", async () => {
  const model = trio();
  const [own, white, blue] = [model.getMaterial("skin"), unlit("white"), unlit("blue")];
  own.color = "black";
  model.setMaterial("skin", white).getNode("c").setMaterial(blue);
  below(model.clone());
  await expectRows([1, GREEN, BLUE], [1, GREEN, BLUE]);
  const worn = [model.getMaterial("skin"), model.getNode("a").materials[0], model.getNode("c").materials[0]];
  expect(worn.map((material) => [white, blue].indexOf(material))).toEqual([0, 0, 1]);
  expect(model.materials.indexOf(blue)).toBe(2);
  white.color = "yellow";
  await expectRows([[1, 1, 0], GREEN, BLUE], [1, GREEN, BLUE]);
  model.setMaterial("skin", null);
  await expectRows([RED, GREEN, BLUE]);
  model.getNode("c").setMaterial(null);
  await expectRows([RED, GREEN, RED], [1, GREEN, BLUE]);
  expect(model.getMaterial("skin")).toBe(own);
});

test("toModel carries the look of its nodes, and lists only their materials", async () => {
  const model = trio();
  model.getMaterial("cloth").color = "white";
  model.getNode("c").setMaterial(unlit("blue"));
  const [b, c] = ["b", "c"].map((name, i) => below(model.getNode(name).toModel()).translateX(i - 2));
  model.dispose();
  await expectRows([0, 0], [1, BLUE]);
  expect(b.materials.map(({ name }) => name)).toEqual(["cloth"]);
  expect(() => c.getMaterial("cloth")).toThrow('one of its materials ("skin"), not "cloth"');
});

test("a bare image is read as the file's map is, a Texture as it says, and null restores the file's", async () => {
  const halves = (left, right) => stage.image(2, 1, (x) => [...(x ? right : left).map((value) => 255 * value), 255]);
  const png = writePng({
    width: 2,
    height: 1,
    colorType: 2,
    depth: 8,
    samplesAt: (x) => (x ? [0, 255, 0] : [255, 0, 0]),
  });
  const model = load([], [0], (file) => {
    const sampler = file.add("samplers", { magFilter: 9728 });
    const baseColorTexture = { index: file.texture(png, { name: "wood", sampler }) };
    baseColorTexture.extensions = { KHR_texture_transform: { offset: [0.5, 0] } };
    file.add("materials", { name: "plank", pbrMetallicRoughness: { baseColorTexture }, extensions: UNLIT });
  });
  const expectStripes = async (...colors) => {
    await stage.draw();
    colors.forEach((color, i) => expectColor(stage.at(-2 + (i + 0.5) / 4, 0.1), color));
  };
  await expectStripes(GREEN, RED, GREEN);
  model.setTexture("wood", halves(BLUE, RED));
  await expectStripes(RED, BLUE, RED);
  const texture = new Texture(halves(BLUE, GREEN), { filter: "nearest", wrap: "clamp" });
  model.setTexture("wood", texture);
  await expectStripes(BLUE, GREEN, GREEN);
  texture.wrap = "repeat";
  await expectStripes(BLUE, GREEN, BLUE);
  model.setTexture("wood", null);
  await expectStripes(GREEN, RED, GREEN);

  const clone = model.clone();
  const { map } = model.getMaterial("plank");
  expect([map.filter, map.wrap, ...map.offset, map.width]).toEqual(["nearest", "repeat", 0.5, 0, 2]);
  map.offset.x = 0;
  await expectStripes(RED, GREEN, RED);
  expect(clone.getMaterial("plank").map.offset.x).toBe(0.5);
});

const EXTENDED = {
  emissiveFactor: [0.02, 0, 0.04],
  pbrMetallicRoughness: { baseColorFactor: [0.9, 0.6, 0.3, 0.2], metallicFactor: 0.1, roughnessFactor: 0.4 },
  extensions: {
    KHR_materials_emissive_strength: { emissiveStrength: 3 },
    KHR_materials_ior: { ior: 1.8 },
    KHR_materials_specular: { specularFactor: 0.7, specularColorFactor: [1, 0.5, 2] },
    KHR_materials_clearcoat: { clearcoatFactor: 0.8, clearcoatRoughnessFactor: 0.6 },
    KHR_materials_sheen: { sheenColorFactor: [0.9, 0.1, 0.5], sheenRoughnessFactor: 0.7 },
    KHR_materials_transmission: { transmissionFactor: 0.5 },
    KHR_materials_volume: { thicknessFactor: 1, attenuationDistance: 2, attenuationColor: [0.2, 0.9, 0.5] },
  },
};

test("the factors of the extensions are properties, and a new Material with them looks the same", async () => {
  const options = {
    ...{ color: new THREE.Color(0.9, 0.6, 0.3), opacity: 1, metalness: 0.1, roughness: 0.4, ior: 1.8 },
    ...{ emissive: new THREE.Color(0.02, 0, 0.04), emissiveIntensity: 3 },
    ...{ specularIntensity: 0.7, specularColor: new THREE.Color(1, 0.5, 2), clearcoat: 0.8, clearcoatRoughness: 0.6 },
    ...{ sheenColor: new THREE.Color(0.9, 0.1, 0.5), sheenRoughness: 0.7, transmission: 0.5, thickness: 1 },
    ...{ attenuationDistance: 2, attenuationColor: new THREE.Color(0.2, 0.9, 0.5) },
  };
  const model = load([EXTENDED], [0]);
  const [material] = model.materials;
  const plain = (value) => (value.isColor ? rgb(value) : value);
  for (const [key, value] of Object.entries(options)) expect([key, plain(material[key])]).toEqual([key, plain(value)]);

  stage.scene.background.setColor(0.5, 0.5, 0.5);
  stage.sun([2, 1, 2], 2);
  below(model.clone()).setMaterial("", new Material(options));
  await stage.draw();
  const before = [...stage.at(-1.8, 0.2)];
  expectColor(stage.at(-1.8, -0.8), before.slice(0, 3).map(toLinear), 1);
  material.transmission = 0;
  await stage.draw();
  expect([...stage.at(-1.8, 0.2)]).not.toEqual(before);
});

test.each([
  ["OPAQUE", 0.2, { opacity: 1, transparent: false, alphaTest: 0 }, 1],
  ["MASK", 1, { opacity: 1, transparent: false, alphaTest: 0.5 }, 1],
  ["MASK", 0.625, { opacity: 1, transparent: false, alphaTest: 0.8 }, 1],
  ["MASK", 0.4, { opacity: 1 }, 0],
  ["BLEND", 0.25, { opacity: 0.25, transparent: true, depthWrite: false }, 0.25],
])("%s with an alpha of %d", async (alphaMode, alpha, properties, shown) => {
  const model = load(
    [{ alphaMode, pbrMetallicRoughness: { baseColorFactor: [1, 1, 1, alpha] }, extensions: UNLIT }],
    [0],
  );
  await expectRows([shown]);
  expect(Object.fromEntries(Object.keys(properties).map((key) => [key, model.materials[0][key]]))).toEqual(properties);
});

test("a hit and a picked object tell their material", async () => {
  const model = trio();
  const box = stage.add("Box", 1, 1, 1).setPosition(1.5, 0, 0);
  const { width, height } = await stage.draw();
  const hierarchy = new stage.engine.BoundingVolumeHierarchy([model, box]);
  const hitAt = (x) => hierarchy.intersect({ origin: { x, y: 0.2, z: 5 }, direction: { x: 0, y: 0, z: -1 } });
  expect(hitAt(-0.8).material).toBe(model.getMaterial("cloth"));
  expect(hitAt(1.5).material).toBe(box.material);
  const picked = stage.engine.gamePlayer.pickObject(width * 0.05, height * 0.45);
  expect(picked.material).toBe(model.getMaterial("skin"));
});

test("a wrong name lists the right ones, and a disposed model's materials throw", () => {
  const model = trio();
  expect(() => model.getMaterial("Skin")).toThrow(/GLTFModel.getMaterial: .*\("skin", "cloth"\), not "Skin"/);
  expect(() => model.setMaterial("hair", null)).toThrow(/GLTFModel.setMaterial: .*"skin", "cloth"/);
  expect(() => model.setMaterial("skin")).toThrow("material must be a Material, not undefined");
  const [own, given] = [model.getMaterial("skin"), unlit("red")];
  model.setMaterial("cloth", given).dispose();
  expect(() => own.color).toThrow("this Material has been disposed");
  expect(() => model.materials).toThrow("this GLTFModel has been disposed");
  expect(rgb(given.color)).toEqual(RED);
});

test("disposing all that has a texture frees it at once", async () => {
  const glObjects = async () => (await stage.draw(), stage.engine.gamePlayer.stats.glObjects);
  const model = trio();
  const play = async (shade) => {
    const image = stage.image(2, 2, () => [shade, 0, 0, 255]);
    const map = new Texture(image);
    const material = new Material({ unlit: true, map });
    const clone = below(model.clone()).setMaterial("skin", material);
    const copy = below(clone.clone().setMaterial("cloth", material));
    const plane = Object.assign(stage.add("Plane", 1, 1), { material }).setColor("red");
    map.offset.x = 0.5;
    const held = await glObjects();
    for (const used of [image, map, material, clone, copy, plane]) used.dispose();
    return [held, await glObjects()];
  };
  const [, before] = await play(1);
  const [held, after] = await play(2);
  expect([held > before, after]).toEqual([true, before]);
});
