import { read } from "./reader.js";

const IMAGE = Uint8Array.of(1, 2, 3);

test("primitives without a material share the specification's default", () => {
  const { model } = read((b) => {
    b.meshNode();
    b.meshNode({ material: b.add("materials", { name: "Paint.001" }) });
    b.meshNode();
  });
  expect(model.meshes.map(({ primitives }) => primitives[0].material)).toEqual([1, 0, 1]);
  expect(model.materials.map(({ name }) => name)).toEqual(["Paint.001", ""]);
  expect(model.materials[1]).toMatchObject({
    color: [1, 1, 1],
    opacity: 1,
    metalness: 1,
    roughness: 1,
    transparent: false,
    alphaTest: 0,
  });
});

test.each([
  [[0, 1], [0, 1], []],
  [[1, 1], [1, 1], []],
  [[0, 3], [0, 3], []],
  [[2, 1], [2, 1], []],
  [[3, 2, 3], [3, 2, 3], []],
  [[1, 2, 0], [1, 2, 2], [expect.stringContaining("materials[0] uses more than two UV sets")]],
])("textures on UV sets %j sample sets %j", (texCoords, sampled, expectedWarnings) => {
  const { model, warnings } = read((b) => {
    const index = b.texture(IMAGE);
    const [normalTexture, emissiveTexture, occlusionTexture] = texCoords.map((texCoord) => ({ index, texCoord }));
    const sets = [0, 1, 2, 3].map((n) => [`TEXCOORD_${n}`, b.accessor("VEC2", Array(6).fill(n))]);
    const material = b.add("materials", { normalTexture, emissiveTexture, occlusionTexture });
    b.meshNode({ material, attributes: Object.fromEntries(sets) });
  });
  const { geometry } = model.meshes[0].primitives[0];
  expect(Object.values(model.materials[0].textures).map(({ uvSet }) => geometry[`uv${uvSet}`][0])).toEqual(sampled);
  expect(warnings).toEqual(expectedWarnings);
});

test("a sampler's absent and invalid values take their defaults", () => {
  const { model, warnings } = read((b) => {
    const sampler = b.add("samplers", { magFilter: 9987, minFilter: 9728, wrapT: 33648 });
    b.add("materials", { normalTexture: { index: b.texture(IMAGE, { sampler }), scale: 2 } });
  });
  expect(model.materials[0].normalScale).toBe(2);
  expect(model.materials[0].textures.normal.sampler).toEqual({
    magFilter: 9729,
    minFilter: 9728,
    wrapS: 10497,
    wrapT: 33648,
  });
  expect(warnings).toEqual([expect.stringContaining("samplers[0].magFilter is 9987")]);
});

test("a missing image is a warning, an unused one is not read, and both keep their names", () => {
  const { model, warnings } = read((b) => {
    b.add("materials", { emissiveTexture: { index: b.texture("maps/old%20wood.png", { name: "Wood" }) } });
    b.json.images[0].name = "wood image";
    b.texture("unused.png");
  });
  expect(model.images).toEqual([
    { names: ["wood image", "Wood", "maps/old wood.png", "old wood.png"], bytes: new Uint8Array() },
    { names: ["unused.png"], bytes: new Uint8Array() },
  ]);
  expect(warnings).toEqual([expect.stringContaining('test.glb: images[0] ("maps/old wood.png") cannot be read')]);
});

test.each([
  [
    { pbrMetallicRoughness: { baseColorFactor: [1, 1, 1] } },
    "materials[0].pbrMetallicRoughness.baseColorFactor must be 4 numbers",
  ],
  [{ alphaMode: "ADD" }, 'materials[0].alphaMode must be one of OPAQUE, MASK, BLEND, not "ADD"'],
  [{ normalTexture: { index: 0 } }, "materials[0].normalTexture.index is 0, but the list it refers to has 0"],
])("the material %j is refused", (material, message) => {
  expect(() => read((b) => b.add("materials", material))).toThrow(message);
});
