import { Box3, Vector3 } from "three";
import { addClip, expectNumbers, startRigStage, turnAboutZ } from "../animation/rigs.js";
import { GltfBuilder } from "../support/gltf-builder.js";

const corners = ({ min, max }) => [...min, ...max];
const rayAt = (x, y) => ({ origin: { x, y, z: 5 }, direction: { x: 0, y: 0, z: -1 } });

/** A triangle at the origin, "Room", with "Door" at x = -1.5, and under that the empty "Handle". */
function room() {
  const file = new GltfBuilder();
  const attributes = { TEXCOORD_0: file.accessor("VEC2", [0, 0, 2, 0, 0, 4]) };
  const handle = file.add("nodes", { name: "Handle", translation: [0, -1, 0], extras: { locked: true, keys: [1] } });
  const door = file.meshNode({ attributes }, { name: "Door", translation: [-1.5, 0, 0], children: [handle] });
  const top = file.meshNode({}, { name: "Room", children: [door] });
  file.add("nodes", { name: "Offstage" });
  file.add("scenes", { nodes: [top], extras: { music: "drums" } });
  return file;
}

test("nodes are found by name, nest as in the file, and stay out of the model's children", async () => {
  const stage = await startRigStage();
  const model = stage.load(room());
  const [top, door, handle] = model.nodes;
  expect(model.nodes.map(({ name }) => name)).toEqual(["Room", "Door", "Handle"]);
  expect([model.getNode("Door") === door, model.getNode("Offstage"), model.getNode("x")]).toEqual([
    true,
    undefined,
    undefined,
  ]);
  expect([top.parent === model, handle.parent === door, door.children[0] === handle]).toEqual([true, true, true]);
  expect([door instanceof stage.engine.Object3D, model.children.length]).toEqual([true, 0]);
  expect([model.userData, handle.userData, door.userData]).toEqual([
    { music: "drums" },
    { locked: true, keys: [1] },
    {},
  ]);
  handle.userData.keys.push(2);
  expect(model.clone().getNode("Handle").userData.keys).toEqual([1]);

  const namesUnder = (root, names = []) => (root.traverse(({ name }) => names.push(name)), names);
  const key = Object.assign(new stage.engine.Object3D(), { name: "Key" });
  handle.add(key);
  expect([namesUnder(model), namesUnder(door)]).toEqual([[""], ["Door", "Handle", "Key"]]);
  expect([stage.scene.getObjectByName("Key") === key, top.getObjectByName("Handle") === handle]).toEqual([true, true]);
  expect(model.getObjectByName("Door")).toBe(door);
  key.name = "Door";
  expect(model.getObjectByName("Door")).toBe(key);
});

test("a node cannot leave its model, nor hold it, and goes with it", async () => {
  const stage = await startRigStage();
  const model = stage.load(room());
  const [top, door, handle] = model.nodes;
  for (const move of [() => stage.scene.add(door), () => top.remove(door), () => door.removeFromParent()]) {
    expect(move).toThrow(/"Door" cannot leave its model.*toModel/);
  }
  expect(() => handle.add(model)).toThrow(/ancestors/);
  expect(() => new stage.engine.ModelNode()).toThrow(/model.getNode/);
  const lamp = new stage.engine.PointLight();
  const { position } = top.add(lamp);
  door.dispose();
  expect([model.nodes.length, top.children.length, model.getNode("Handle")]).toEqual([1, 1, undefined]);
  expectNumbers(corners(model.getBounds()), [0, 0, 0, 1, 1, 0]);
  model.dispose();
  for (const use of [() => top.visible, () => position.x, () => handle.name])
    expect(use).toThrow(/ModelNode has been disposed/);
  expect(lamp.parent).toBe(null);
});

test("a hidden node hides all below it, from the picture, picking and rays", async () => {
  const stage = await startRigStage();
  stage.ambient();
  const model = stage.load(room());
  const knob = stage.add("Plane", 0.5, 0.5);
  model.getNode("Handle").add(knob);
  const rays = new stage.engine.BoundingVolumeHierarchy([model]);
  const seen = async (x, y) => {
    await stage.draw();
    rays.update(model);
    const picked = stage.engine.gamePlayer.pickObject(16 * (x + 2), 16 * (2 - y));
    return [stage.at(x, y)[0] > 100, picked !== null, rays.intersect(rayAt(x, y)) !== null];
  };
  for (const visible of [true, false, true]) {
    model.getNode("Door").visible = visible;
    expect([await seen(-1.3, 0.2), await seen(-1.5, -1)].flat()).toEqual(Array(6).fill(visible));
    expect(await seen(0.2, 0.2)).toEqual([true, true, true]);
    expect(model.clone().getNode("Door").visible).toBe(visible);
  }
});

test("a file may hide a node", async () => {
  const file = room();
  file.json.nodes[1].extensions = { KHR_node_visibility: { visible: false } };
  const model = (await startRigStage()).load(file);
  expect([model.getNode("Door").visible, model.getGeometry().indices.length]).toEqual([false, 3]);
  model.getNode("Door").visible = true;
  expect(model.getGeometry().indices).toHaveLength(6);
});

test("a hit tells its node, triangle and texture coordinates", async () => {
  const stage = await startRigStage();
  const model = stage.load(room());
  const door = model.getNode("Door");
  const plane = stage.add("Plane", 1, 1).setPosition(1, -1, 0);
  const rays = new stage.engine.BoundingVolumeHierarchy([door, plane]);
  await stage.draw();
  for (const hit of [rays.intersect(rayAt(-1.25, 0.5)), stage.engine.gamePlayer.pickObject(12, 24)]) {
    expect([hit.object === model, hit.node === door, hit.triangle]).toEqual([true, true, 0]);
    expectNumbers(hit.uv, [0.5, 2]);
  }
  expect(rays.intersect(rayAt(0.2, 0.2))).toBe(null);
  expect(stage.engine.gamePlayer.pickObject(35, 29).uv).toBeUndefined();
  const [low, high] = [rays.intersect(rayAt(0.6, -1.3)), rays.intersect(rayAt(1.4, -0.7))];
  expectNumbers([...low.uv, ...high.uv], [0.1, 0.2, 0.9, 0.8]);
  expect(low.node).toBeUndefined();
});

test("geometry and bounds are posed, in the world, and wound to the front under a mirror", async () => {
  const stage = await startRigStage();
  const model = stage.load(room()).setScale(-2, 1, 1).setPosition(0, 0, 3);
  model.getNode("Door").rotateZ(Math.PI / 2);
  const { positions, indices } = model.getNode("Door").getGeometry();
  expect([positions instanceof stage.engine.Float32Array, indices instanceof stage.engine.Uint32Array]).toEqual([
    true,
    true,
  ]);
  const [a, b, c] = Array.from(indices, (index) => new Vector3().fromArray(positions, 3 * index));
  expectNumbers([...a, ...b, ...c], [3, 0, 3, 5, 0, 3, 3, 1, 3]);

  const box = stage.add("Box", 1, 1, 1);
  model.getNode("Handle").add(box);
  expect(stage.scene.getGeometry().indices).toHaveLength(6 + 36);
  const expected = [-2, -0.5, 2.5, 5, 1, 3.5];
  expectNumbers(corners(model.getBounds()), expected);
  for (const precise of [false, true]) {
    expectNumbers(corners(new Box3().setFromObject(stage.scene, precise)), expected);
    expectNumbers(corners(new Box3().setFromObject(model.getNode("Door"), precise)), [0, -0.5, 2.5, 5, 1, 3.5]);
  }
  box.visible = false;
  expect(stage.scene.getGeometry().indices).toHaveLength(6);
  expect(box.getBounds().min.x).toBe(Infinity);
  expect(() => new Box3().setFromObject(model.setScale(1, 0, 1))).toThrow(/scale of 0.*getBounds/);
  expect(Object.assign(box, { geometry: "mine" }).geometry).toBe("mine");
});

test("morph weights are live, and have the file's names", async () => {
  const stage = await startRigStage();
  const file = new GltfBuilder();
  const lift = (height) => ({ POSITION: file.accessor("VEC3", [0, 0, 0, 0, 0, 0, 0, height, 0]) });
  file.meshNode({ targets: [lift(2), lift(10)] }, { name: "Face" }, { extras: { targetNames: ["Smile"] } });
  addClip(file, "grin", [0, "weights", [0, 1], [0, 0, 1, 0]]);
  const model = stage.load(file);
  const face = model.getNode("Face");
  const weights = face.morphWeights;
  weights[1] = 0.1;
  expect([face.morphNames, [...weights], model.getBounds().max.y]).toEqual([["Smile", "1"], [0, 0.1], 2]);
  model.playAnimation("grin").updateAnimation(0.5);
  expect([...weights]).toEqual([0.5, 0]);
  face.morphWeights = [1, 1];
  expect(model.getBounds().max.y).toBe(13);
  expect(() => (face.morphWeights = [1, 1, 1])).toThrow(/no more than its 2 morph targets/);
  expect(() => (weights[0] = NaN)).toThrow(/morphWeights: element 0/);
});

test("cameras follow their nodes, and a faulty one is a warning", async () => {
  const stage = await startRigStage();
  const cameras = [
    { name: "Wide", type: "perspective", perspective: { yfov: Math.PI / 2, znear: 0.5 } },
    { type: "orthographic", orthographic: { xmag: 4, ymag: 2, znear: 0, zfar: 8 } },
    { type: "perspective", perspective: { yfov: 0, znear: 1 } },
  ];
  const file = new GltfBuilder({ cameras, nodes: cameras.map((_, camera) => ({ name: `Eye${camera}`, camera })) });
  addClip(file, "fly", [0, "translation", [0, 1], [0, 0, 0, 0, 0, 8]]);
  const model = stage.load(file).setPosition(1, 0, 0);
  model.playAnimation("fly").updateAnimation(0.5);
  const [wide, flat] = model.cameras;
  expect([model.cameras.length, wide.name, wide.fov, wide.near]).toEqual([2, "Wide", 90, 0.5]);
  expect([flat.name, flat.left, flat.top, flat.far]).toEqual(["Eye1", -4, 2, 8]);
  expectNumbers(wide.getWorldPosition(new Vector3()), [1, 0, 4]);
  expect(stage.player.warnings).toEqual([expect.stringMatching(/cameras\[2\].perspective.yfov/)]);
});

test("toModel puts a subtree at the origin, as the file turns and sizes it, and it outlives its source", async () => {
  const stage = await startRigStage();
  const file = room();
  Object.assign(file.json.nodes[2], { rotation: turnAboutZ(Math.PI / 2), scale: [2, 2, 2], translation: [7, 7, 7] });
  addClip(file, "slide", [1, "translation", [0, 1], [-1.5, 0, 0, 0.5, 0, 0]], [2, "scale", [0], [9, 9, 9]]);
  addClip(file, "other", [2, "scale", [0], [9, 9, 9]]);
  const source = stage.load(file);
  source.getNode("Door").visible = false;
  const door = source.getNode("Door").toModel();
  source.dispose();
  expect([door.name, door.nodes.map(({ name }) => name), door.animations.map(({ name }) => name)]).toEqual([
    "Door",
    ["Door", "Handle"],
    ["slide"],
  ]);
  expectNumbers(corners(door.clone().getBounds()), [-2, 0, 0, 0, 2, 0]);
  door.playAnimation("slide").updateAnimation(0.5);
  expectNumbers(corners(door.getBounds()), [-2, 2, 0, 0, 4, 0]);
});
