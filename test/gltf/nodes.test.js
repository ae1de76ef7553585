import fc from "fast-check";
import { Euler, Matrix4, Quaternion, Vector3 } from "three";
import { expectNumbers, read } from "./reader.js";

const readNodes = (json) => read((b) => Object.assign(b.json, json)).model.nodes;

test("parents come first, and names are the file's own", () => {
  const nodes = readNodes({
    nodes: [{ name: "Cube.003 é" }, { children: [0] }, { name: "a:b", children: [3, 1] }, { name: "a:b" }],
  });
  expect(nodes.map(({ name, parent }) => [name, parent])).toEqual([
    ["a:b", -1],
    ["a:b", 0],
    ["", 0],
    ["Cube.003 é", 2],
  ]);
});

test.each([
  [{}, ["a", "b", "c"]],
  [{ scenes: [{ nodes: [0] }, { nodes: [1] }] }, ["a"]],
  [{ scenes: [{ nodes: [0] }, { nodes: [1] }], scene: 1 }, ["b", "c"]],
  [{ scenes: [{}] }, []],
])("with %j the nodes that draw are %j", (scenes, expected) => {
  const { model } = read((b) => {
    for (const node of [{ name: "a" }, { name: "b", children: [2] }, { name: "c" }]) b.meshNode({}, node);
    Object.assign(b.json, scenes);
  });
  expect(model.nodes).toHaveLength(3);
  expect(model.nodes.filter(({ mesh }) => mesh !== undefined).map(({ name }) => name)).toEqual(expected);
});

test("a matrix is taken apart without loss, mirrored or flattened too", () => {
  const triple = (item) => fc.tuple(item, item, item);
  const angles = triple(fc.integer({ min: -12, max: 12 }).map((step) => (step * Math.PI) / 12));
  const compose = (t, q, s) => new Matrix4().compose(new Vector3(...t), q, new Vector3(...s)).elements;
  const check = (t, euler, s) => {
    const matrix = compose(t, new Quaternion().setFromEuler(new Euler(...euler)), s);
    const [{ translation, rotation, scale }] = readNodes({ nodes: [{ matrix }] });
    expectNumbers(compose(translation, new Quaternion(...rotation), scale), matrix);
  };
  const scales = triple(fc.constantFrom(-2, -1, 0, 0.01, 1, 3));
  fc.assert(fc.property(triple(fc.nat(9)), angles, scales, check), { seed: 1, numRuns: 400 });
});

test("a hierarchy 100,000 deep is read", () => {
  const nodes = readNodes({ nodes: Array.from({ length: 100_000 }, (_, i) => (i > 0 ? { children: [i - 1] } : {})) });
  expect([nodes.length, nodes.every(({ parent }, i) => parent === i - 1)]).toEqual([100_000, true]);
});

test.each([
  [[{ children: [0] }], "nodes[0] is its own ancestor"],
  [[{}, { children: [2, 0] }, { children: [1] }], /nodes\[[12]\] is its own ancestor/],
  [[{}, { children: [0] }, { children: [0] }], "nodes[0] is a child of both nodes[1] and nodes[2]"],
  [[{ children: [1] }], "nodes[0].children[0] is 1"],
  [[{ mesh: 0 }], "nodes[0].mesh is 0"],
  [[{ scale: [1, 1e39, 1] }], "nodes[0].scale[1] must be a finite number"],
])("the nodes %j are refused", (nodes, message) => {
  expect(() => readNodes({ nodes })).toThrow(message);
});
