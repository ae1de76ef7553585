import { expectNumbers, read, readGeometry } from "./reader.js";

const fiveVertices = (b) => ({ POSITION: b.accessor("VEC3", new Float32Array(15)) });

describe.each([
  [0, "points", [0, 1, 2, 3, 4]],
  [1, "lines", [0, 1, 2, 3]],
  [2, "lines", [0, 1, 1, 2, 2, 3, 3, 4, 4, 0]],
  [3, "lines", [0, 1, 1, 2, 2, 3, 3, 4]],
  [4, "triangles", [0, 1, 2]],
  [5, "triangles", [0, 1, 2, 1, 3, 2, 2, 3, 4]],
  [6, "triangles", [1, 2, 0, 2, 3, 0, 3, 4, 0]],
])("mode %i becomes %s", (mode, name, expected) => {
  test("without indices", () => {
    const geometry = readGeometry((b) => b.meshNode({ mode, attributes: fiveVertices(b) }));
    expect([geometry.mode, Array.from(geometry.indices ?? [0, 1, 2, 3, 4])]).toEqual([name, expected]);
  });

  test.each([8, 16, 32])("with %i-bit indices", (bits) => {
    const order = globalThis[`Uint${bits}Array`].of(3, 0, 4, 2, 1);
    const geometry = readGeometry((b) =>
      b.meshNode({ mode, attributes: fiveVertices(b), indices: b.accessor("SCALAR", order) }),
    );
    expect(geometry.indices).toEqual(Uint32Array.from(expected, (i) => order[i]));
  });
});

test("an index past the vertices, and an attribute of another length, are refused", () => {
  expect(() => read((b) => b.meshNode({ indices: b.accessor("SCALAR", Uint8Array.of(0, 1, 3)) }))).toThrow(
    "meshes[0].primitives[0].indices holds the index 3, but the primitive has 3 vertices",
  );
  expect(() => read((b) => b.meshNode({ attributes: { NORMAL: b.accessor("VEC3", [0, 0, 1]) } }))).toThrow(
    "attributes.NORMAL has 1 elements, but the primitive has 3 vertices",
  );
});

test("a primitive with nothing to draw is left out with a warning", () => {
  const { model, warnings } = read((b) => {
    b.meshNode();
    b.json.meshes[0].primitives.push(
      { attributes: {} },
      { mode: 5, attributes: { POSITION: b.accessor("VEC3", [1, 2, 3]) } },
    );
  });
  expect(model.meshes[0].primitives).toHaveLength(1);
  expect(warnings).toEqual([1, 2].map((i) => expect.stringContaining(`primitives[${i}] has nothing to draw`)));
});

test("integer colours are fractions even without the flag, and RGB gains alpha", () => {
  const rgb = Uint16Array.of(65535, 0, 0, 0, 13107, 0, 0, 0, 65535);
  const { colors } = readGeometry((b) => b.meshNode({ attributes: { COLOR_0: b.accessor("VEC3", rgb) } }));
  expectNumbers(colors, [1, 0, 0, 1, 0, 0.2, 0, 1, 0, 0, 1, 1]);
});

test("tangents without normals are ignored", () => {
  const geometry = readGeometry((b) =>
    b.meshNode({ attributes: { TANGENT: b.accessor("VEC4", new Float32Array(12)) } }),
  );
  expect([geometry.normals, geometry.tangents]).toEqual([undefined, undefined]);
});

describe("skinning", () => {
  /** One point, with a [joints, weights] pair for each set. */
  function skinnedPoint(b, sets, node) {
    const attributes = { POSITION: b.accessor("VEC3", [0, 0, 0]) };
    sets.forEach(([joints, weights], n) => {
      attributes[`JOINTS_${n}`] = b.accessor("VEC4", Uint16Array.from(joints));
      attributes[`WEIGHTS_${n}`] = b.accessor("VEC4", weights);
    });
    return b.meshNode({ mode: 0, attributes }, node);
  }

  test("sets are merged, sorted and scaled to sum to 1", () => {
    const first = [
      [1, 2, 3, 299],
      [0.1, 0.3, 0.05, 0.2],
    ];
    const second = [
      [5, 6, 7, 8],
      [0, 0.25, 0.08, 0],
    ];
    const { joints, weights } = readGeometry((b) => skinnedPoint(b, [first, second]));
    expectNumbers(joints, [2, 6, 299, 1, 7, 3, 0, 0]);
    expectNumbers(
      weights,
      [0.3, 0.25, 0.2, 0.1, 0.08, 0.05, 0, 0].map((weight) => weight / 0.98),
    );
  });

  test("sets of different types mix, and unused slots are dropped", () => {
    const first = [[1, 9, 9, 9], Uint8Array.of(51, 0, 0, 0)];
    const second = [
      [2, 9, 9, 9],
      [0.8, 0, 0, 0],
    ];
    const { joints, weights } = readGeometry((b) => skinnedPoint(b, [first, second]));
    expectNumbers(joints, [2, 1, 0, 0]);
    expectNumbers(weights, [0.8, 0.2, 0, 0]);
  });

  test("a vertex with no weight follows its first joint", () => {
    const { joints, weights } = readGeometry((b) =>
      skinnedPoint(b, [
        [
          [4, 5, 6, 7],
          [0, 0, 0, 0],
        ],
      ]),
    );
    expectNumbers([...joints, ...weights], [4, 0, 0, 0, 1, 0, 0, 0]);
  });

  test("each skin over a mesh must have its joints; absent inverse binds are identities", () => {
    const build = (secondJoints) => (b) => {
      skinnedPoint(
        b,
        [
          [
            [1, 500, 0, 0],
            [1, 0, 0, 0],
          ],
        ],
        { skin: b.add("skins", { joints: [0, 1] }) },
      );
      b.add("nodes", { mesh: 0, skin: b.add("skins", { joints: secondJoints }) });
    };
    const { model } = read(build([1, 0]));
    const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    expect(model.nodes.map(({ skin }) => skin)).toEqual([0, 1]);
    expectNumbers(model.skins[1].inverseBindMatrices, [...identity, ...identity]);
    expect(() => read(build([1]))).toThrow("nodes[1] has a mesh that uses joint 1, but skins[1] has 1 joints");
  });

  test("too few inverse binds are refused", () => {
    const build = (b) => {
      const joints = [b.add("nodes", {}), b.add("nodes", {})];
      b.add("skins", { joints, inverseBindMatrices: b.accessor("MAT4", new Float32Array(16)) });
    };
    expect(() => read(build)).toThrow("skins[0].inverseBindMatrices has 1 matrices for 2 joints");
  });
});

test("morph weights come from the node, else the mesh, else are zero", () => {
  const { model } = read((b) => {
    const targets = Array.from({ length: 60 }, (_, i) => ({ POSITION: b.accessor("VEC3", Array(9).fill(i)) }));
    b.meshNode({ targets }, {}, { weights: [0.5] });
    b.add("nodes", { mesh: 0, weights: Array(60).fill(1) });
    b.json.meshes[0].primitives.push({ attributes: b.json.meshes[0].primitives[0].attributes });
  });
  expect(model.nodes.map(({ weights }) => weights)).toEqual([[0.5, ...Array(59).fill(0)], Array(60).fill(1)]);
  const [morphed, still] = model.meshes[0].primitives.map(({ geometry }) => geometry.morphTargets);
  expect(morphed.map(({ positions }) => positions[8])).toEqual([...Array(60).keys()]);
  expect(still).toEqual(Array(60).fill({}));
});
