import { TRIANGLE } from "../support/gltf-builder.js";
import { expectNumbers, read } from "./reader.js";

const carrying = (json = {}) => ({ extensions: { TEST_one: json } });
const withHooks = (hooks) => ({ extensions: [{ name: "TEST_one", ...hooks }] });

test("an unknown extension is refused by name if required, and gives one warning if not", () => {
  const build = (lists) => (b) => Object.assign(b.json, lists, { nodes: [carrying(), carrying()] });
  const required = build({ extensionsUsed: ["TEST_one"], extensionsRequired: ["TEST_one"] });
  expect(() => read(required)).toThrow(/test\.glb.*not supported: TEST_one/);
  expect(read(required, withHooks({})).warnings).toEqual([]);
  expect(read(build({ extensionsUsed: ["TEST_one", "TEST_one"] })).warnings).toEqual([
    "test.glb: the extension TEST_one is not supported and is ignored",
  ]);
});

test("a hook replaces a buffer view, whose own buffer is then never loaded", () => {
  const build = (b) => {
    b.meshNode();
    b.json.buffers = [{ byteLength: 36 }, { byteLength: 36 }];
    Object.assign(b.json.bufferViews[0], { buffer: 1 }, carrying({ buffer: 0, byteLength: 36 }));
  };
  const { model } = read(build, withHooks({ bufferView: (json, { file }) => file.rangeBytes(json) }));
  expectNumbers(model.meshes[0].primitives[0].geometry.positions, TRIANGLE);
});

test("hooks supply a primitive's accessors, and change primitives and nodes", () => {
  const build = (b) => {
    const POSITION = b.add("accessors", { componentType: 5121, type: "VEC3", count: 3, normalized: true });
    b.json.materials = [{}, {}];
    b.meshNode({ attributes: { POSITION }, material: 0, ...carrying({ material: 1 }) }, carrying({ label: "changed" }));
  };
  const hooks = {
    beforePrimitive(json, { file, owner }) {
      const accessor = owner.object("attributes").follow("POSITION", file.accessors.list);
      file.accessors.supply(
        accessor,
        Uint8Array.from(TRIANGLE, (value) => value * 255),
      );
    },
    primitive: (json, { primitive }) => (primitive.material = json.integer("material")),
    node: (json, { node }) => (node.name = json.string("label")),
  };
  const { model } = read(build, withHooks(hooks));
  const [{ geometry, material }] = model.meshes[0].primitives;
  expectNumbers(geometry.positions, TRIANGLE);
  expect([material, model.nodes[0].name]).toEqual([1, "changed"]);
});

test("hooks add a material's textures, and choose their images and UV sets", () => {
  const build = (b) => {
    const source = b.add("images", { bufferView: b.view(Uint8Array.of(7)) });
    const index = b.texture("fallback.png", carrying({ source }));
    b.add("materials", carrying({ glow: { index, ...carrying({ texCoord: 1 }) } }));
  };
  const hooks = {
    material: (json, { useTexture }) => useTexture("emissive", json, "glow"),
    texture: (json, { file }) => json.index("source", file.images),
    textureUse: (json, { pending }) => (pending.texCoord = json.integer("texCoord")),
  };
  const { model, warnings } = read(build, withHooks(hooks));
  expect(model.materials[0].textures.emissive).toMatchObject({ image: 0, uvSet: 1 });
  expect([model.images.map(({ bytes }) => Array.from(bytes)), warnings]).toEqual([[[7], []], []]);
});
