import { read } from "./reader.js";

const withTexture = (index) => (b) =>
  b.meshNode({ material: b.add("materials", { emissiveTexture: { index: index(b) } }) });
const withAttribute = (name, type, length) => (b) =>
  b.meshNode({ attributes: { [name]: b.accessor(type, Array(length).fill(1)) } });

test.each([
  ["NORMAL has 4 elements", withAttribute("NORMAL", "VEC3", 12)],
  ["TEXCOORD_0 must be VEC2", withAttribute("TEXCOORD_0", "VEC3", 9)],
  ["WEIGHTS_0 is ignored", withAttribute("WEIGHTS_0", "VEC4", 12)],
  ["sampler is 0", withTexture((b) => b.texture(Uint8Array.of(1), { sampler: 0 }))],
  [
    "the channel is left out",
    (b) => {
      b.meshNode();
      b.animation("", [
        { node: -1, path: "scale", input: b.accessor("SCALAR", [0]), output: b.accessor("VEC3", [1, 1, 1]) },
      ]);
    },
  ],
])("a file loads with the warning: %s", (warning, build) => {
  const { model, warnings } = read(build);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  const { positions, normals = positions } = model.meshes[0].primitives[0].geometry;
  expect([positions.length, normals.length]).toEqual([9, 9]);
});
