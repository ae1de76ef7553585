import { addClip, holdAt } from "../animation/rigs.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { startPlayer } from "../support/player.js";
import { near, rayOf, soupModel, vector } from "./reference.js";

let engine;
beforeEach(async () => (engine = (await startPlayer()).globals));

const boxAt = (name, ...at) => Object.assign(new engine.SimpleModel().createBox(2, 2, 2).setPosition(...at), { name });
const down = (x = 0, y = 0) => rayOf([x, y, 10], [0, 0, -1]);
const hierarchyOf = (...objects) => new engine.BoundingVolumeHierarchy(objects);
const TRIANGLE = [-1, -1, 0, 1, -1, 0, 0, 1, 0];

test("a hit tells what, where and how far, and a hidden object counts", () => {
  const box = Object.assign(boxAt("crate", 0, 0, 1), { visible: false });
  const hit = hierarchyOf(box).intersect(rayOf([0.5, 0, 10], [0, -0, -1e-200]));
  expect([hit.name, hit.uuid, hit.object === box]).toEqual(["crate", box.uuid, true]);
  expect([hit.distance, ...hit.position, ...hit.normal]).toEqual(near(8, 0.5, 0, 2, 0, 0, 1));
});

test("an empty hierarchy, or one with nothing to hit, answers every question", () => {
  const lines = soupModel(engine, [...TRIANGLE, 0, 0, 0], { mode: 1 });
  const wild = [boxAt("", 1e30, 0, 0), boxAt("", 0, 0, 1e300), boxAt("", 0, 0, 0).setScale(0, 0, 0)];
  for (const objects of [[], [new engine.SimpleModel(), new engine.GLTFModel(), new engine.Scene(), lines], wild]) {
    const hierarchy = hierarchyOf(...objects);
    expect(hierarchy.intersect(down())).toBeNull();
    expect([...hierarchy.intersectMany(Float32Array.of(0, 0, 9, 0, 0, -1))]).toEqual([Infinity]);
    expect(hierarchy.intersectMany(new Float32Array(0))).toHaveLength(0);
    expect(hierarchy.collide({ position: vector(0, 0, 0), radius: 5 })).toBeNull();
  }
});

test.each([1e-8, 1e-4, 1e4, 1e8])("distances are the world's at a scale of %d", (scale) => {
  const hierarchy = hierarchyOf(boxAt("", 0, 0, 0).setScale(scale, scale, scale));
  expect(hierarchy.intersect(rayOf([0, 0, 4 * scale], [0, 0, -1])).distance / scale).toBeCloseTo(3, 5);
  expect(hierarchy.intersect(rayOf([0, 0, 1e300], [0, 0, -1]))).toBeNull();
  expect(hierarchy.collide({ position: vector(1e300, 0, 0), radius: 1 })).toBeNull();
});

test("an object keeps its place and shape until it is updated", () => {
  const box = boxAt("", 0, 0, 0);
  const hierarchy = hierarchyOf(box);
  box.setPosition(0, 0, 3).createSphere(2);
  expect(hierarchy.intersect(down()).distance).toBeCloseTo(9, 4);
  hierarchy.update(box);
  expect(hierarchy.intersect(down()).distance).toBeCloseTo(5, 4);
});

test("descendants come and go with the object that holds them", () => {
  const [left, right] = [new engine.Object3D(), new engine.Object3D()];
  const [child, own] = [boxAt("child", 0, 0, 0), boxAt("own", 5, 0, 0)];
  const hierarchy = hierarchyOf(left, right, own);
  const seen = () => [0, 5].map((x) => hierarchy.intersect(down(x))?.name);
  hierarchy.update(left.add(child, own));
  expect(seen()).toEqual(["child", "own"]);
  hierarchy.update(right.add(child));
  hierarchy.update(left.clear());
  expect(seen()).toEqual(["child", "own"]);
  hierarchy.update(right.clear());
  expect(seen()).toEqual([undefined, "own"]);
  hierarchy.update(left.add(child));
  left.dispose();
  hierarchy.intersectMany(new Float32Array(0));
  hierarchy.remove(left);
  hierarchy.remove(right.add(own));
  expect(seen()).toEqual([undefined, undefined]);
});

test.each([
  ["intersect", (hierarchy) => hierarchy.intersect(down()).distance, 9],
  ["intersectMany", (hierarchy) => hierarchy.intersectMany(Float32Array.of(0, 0, 10, 0, 0, -1))[0], 9],
  ["collide", (hierarchy) => hierarchy.collide({ position: vector(0, 0, 5), radius: 5 }).depth, 1],
])("%s passes over a disposed object, even when another has its slot", (_, ask, expected) => {
  const front = boxAt("front", 0, 0, 4);
  const hierarchy = hierarchyOf(front, boxAt("back", 0, 0, 0));
  front.dispose();
  hierarchy.update(boxAt("elsewhere", 50, 0, 0));
  expect(ask(hierarchy)).toBeCloseTo(expected, 4);
  hierarchy.remove(front);
});

test("a model is hit as it was morphed and skinned at its last update", () => {
  const file = new GltfBuilder();
  const each = (values) => [values, values, values].flat();
  const joints = [file.add("nodes", {}), file.add("nodes", { scale: [1, 1, 3] })];
  const attributes = {
    POSITION: file.accessor("VEC3", TRIANGLE),
    JOINTS_0: file.accessor("VEC4", Uint16Array.from(each([0, 1, 0, 0]))),
    WEIGHTS_0: file.accessor("VEC4", each([0.75, 0.25, 0, 0])),
  };
  const targets = [{ POSITION: file.accessor("VEC3", each([0, 0, 2])) }];
  const node = file.meshNode({ attributes, targets }, { skin: file.add("skins", { joints }) });
  addClip(file, "rise", [joints[0], "translation", [0, 2], [0, 0, 0, 0, 0, 8]], [node, "weights", [0, 2], [0, 1]]);
  const model = engine.gltfLoader.loadModelFromMemory(file.glb());
  const resting = model.clone().setPosition(5, 0, 0);
  const hierarchy = hierarchyOf(model, resting);
  holdAt(model, "rise", 1);
  expect(hierarchy.intersect(down()).position.z).toBeCloseTo(0, 4);
  hierarchy.update(model);
  hierarchy.update(resting);
  // Morphed to z = 1, which one joint moves to 5 and the other scales to 3.
  expect(hierarchy.intersect(down()).position.z).toBeCloseTo(0.75 * 5 + 0.25 * 3, 4);
  expect(hierarchy.intersect(down(5)).position.z).toBeCloseTo(0, 4);
});

test("a sphere whose centre is on a face is pushed out of the front, mirrored or not", () => {
  for (const side of [1, -1]) {
    const hierarchy = hierarchyOf(boxAt("", 0, 0, 0).setScale(side, 1, 1));
    const { depth, normal } = hierarchy.collide({ position: vector(0.25, 1, 0.5), radius: 0.2 });
    expect([depth, ...normal]).toEqual(near(0.2, 0, 1, 0));
  }
});

test.each([
  [() => hierarchyOf(3), "new BoundingVolumeHierarchy: objects[0] must be an Object3D, not 3"],
  [(h) => h.update({}), "update: object must be an Object3D, not an object"],
  [(h) => h.remove(null), "remove: object must be an Object3D, not null"],
  [(h) => h.intersect(), "intersect: ray must be an object, not undefined"],
  [(h) => h.intersect(rayOf([0, NaN, 0], [1, 0, 0])), "ray.origin.y must be a finite number, not NaN"],
  [(h) => h.intersect(rayOf([0, 0, 0], [0, -0, 0])), "the length of ray.direction must be more than 0"],
  [(h) => h.intersect({ ...down(), near: -1 }), "ray.near must be 0 or more, not -1"],
  [(h) => h.intersectMany([0, 0, 0, 1, 0, 0]), "rays must be a Float32Array or a Float64Array, not an Array"],
  [(h) => h.intersectMany(new Float32Array(7)), "rays.length must be a multiple of 6, not 7"],
  [(h) => h.intersectMany(new Float32Array(6)), "the direction of ray 0 must be more than 0"],
  [(h) => h.intersectMany(new Float32Array(12).fill(1).fill(NaN, 7, 8)), "each number of ray 1 must be finite"],
  [(h) => h.collide({ position: vector(0, 0, 0), radius: -1 }), "sphere.radius must be 0 or more, not -1"],
  [(h) => (h.dispose(), h.dispose(), h.intersect(down())), "this BoundingVolumeHierarchy has been disposed"],
])("misuse is named: %#", (misuse, message) => {
  expect(() => misuse(hierarchyOf())).toThrow(message);
});
