import { expectNumbers, read } from "./reader.js";

test("tracks follow their nodes to the new order, and integer rotations are normalised", () => {
  const { model } = read((b) => {
    b.json.nodes = [{ name: "hand" }, { name: "arm", children: [0] }];
    const turn = b.accessor("VEC4", Int16Array.of(0, -32768, 0, 0), { normalized: true });
    const curve = b.accessor("VEC3", [...Array(18).keys()]);
    b.animation(undefined, [
      { node: 1, path: "scale", input: b.accessor("SCALAR", [1, 2.5]), output: curve, interpolation: "CUBICSPLINE" },
      { node: 0, path: "rotation", input: b.accessor("SCALAR", [0.5]), output: turn },
      { path: "pointer", input: b.accessor("SCALAR", [0]), output: turn },
    ]);
  });
  const [{ name, duration, tracks }] = model.clips;
  expect([name, duration]).toEqual(["", 2.5]);
  expect(tracks.map(({ node, path, interpolation }) => [model.nodes[node].name, path, interpolation])).toEqual([
    ["arm", "scale", "CUBICSPLINE"],
    ["hand", "rotation", "LINEAR"],
  ]);
  expectNumbers(tracks[0].values, [...Array(18).keys()]);
  expectNumbers(tracks[1].values, [0, -1, 0, 0]);
});

test('"animations" keeps nodes, mesh names and weights, and touches no geometry or image', () => {
  const build = (b) => {
    const material = b.add("materials", { normalTexture: { index: b.texture("missing.png") } });
    const node = b.meshNode(
      { material, attributes: { POSITION: 99 }, targets: [{}, {}] },
      {},
      { name: "Face", weights: [1, 0] },
    );
    const output = b.accessor("SCALAR", Uint8Array.of(0, 255, 51, 0), { normalized: true });
    b.animation("Smile", [{ node, path: "weights", input: b.accessor("SCALAR", [0, 1]), output }]);
  };
  const { model, warnings } = read(build, { only: "animations" });
  expect(model).toMatchObject({
    nodes: [{ mesh: 0, weights: [1, 0] }],
    meshes: [{ name: "Face", primitives: [] }],
    images: [],
  });
  expectNumbers(model.clips[0].tracks[0].values, [0, 1, 0.2, 0]);
  expect(warnings).toEqual([]);
});

test.each([
  [[0, 2, 1], 3, "LINEAR", "input goes back in time at key 2"],
  [[0, 1], 1, "STEP", "output has 1 elements, but 2 STEP keys need 2"],
  [[0, 1], 2, "CUBICSPLINE", "output has 2 elements, but 2 CUBICSPLINE keys need 6"],
  [[0, 1], 2, "BEZIER", "interpolation must be one of"],
])("times %j with %i %s values are refused", (times, count, interpolation, message) => {
  const build = (b) => {
    const [input, output] = [b.accessor("SCALAR", times), b.accessor("VEC3", new Float32Array(count * 3))];
    b.animation("", [{ node: b.add("nodes", {}), path: "translation", input, output, interpolation }]);
  };
  expect(() => read(build)).toThrow(`animations[0].samplers[0].${message}`);
});
