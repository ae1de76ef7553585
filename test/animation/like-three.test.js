// The same random model and the same random calls, in the engine and in three.js.
import * as THREE from "three";
import { seeded } from "../robustness/misuse/random.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { addClip, startRigStage } from "./rigs.js";

const SEEDS = Array.from({ length: 12 }, (_, i) => i + 1);
const PROPERTIES = { translation: "position", rotation: "quaternion", scale: "scale" };

function twins(stage, random) {
  const signed = () => 2 * random.next() - 1;
  const make = {
    translation: () => [signed(), signed(), signed()],
    rotation: () => new THREE.Quaternion(signed(), signed(), signed(), signed()).normalize().toArray(),
    scale: () => [0, 1, 2].map(() => 1 + 0.3 * signed()),
  };
  const root = new THREE.Object3D();
  const file = new GltfBuilder();
  const objects = [];
  for (let i = 0; i < 7; i++) {
    const node = { name: `n${i}`, translation: make.translation(), rotation: make.rotation(), scale: make.scale() };
    const object = Object.assign(new THREE.Object3D(), { name: node.name });
    for (const [path, property] of Object.entries(PROPERTIES)) object[property].fromArray(node[path]);
    const parent = random.below(i + 1) - 1;
    if (parent >= 0) (file.json.nodes[parent].children ??= []).push(i);
    (objects[parent] ?? root).add(object);
    objects.push(object);
    file.add("nodes", node);
  }
  const clips = [0, 1, 2, 3, 4].map((index) => {
    const times = [0, 0.25 + random.next() / 2, 1 + random.next()].map(Math.fround);
    const tracks = objects.flatMap((_, node) =>
      Object.keys(PROPERTIES)
        .filter(() => random.chance(0.6))
        .map((path) => [node, path, times, times.flatMap(make[path])]),
    );
    addClip(file, `c${index}`, ...tracks);
    const forThree = tracks.map(([node, path, , values]) => {
      const Track = path === "rotation" ? THREE.QuaternionKeyframeTrack : THREE.VectorKeyframeTrack;
      return new Track(`n${node}.${PROPERTIES[path]}`, times, values);
    });
    return new THREE.AnimationClip(`c${index}`, -1, forThree);
  });
  const model = stage.load(file);
  const expectAlike = () => {
    root.updateMatrixWorld();
    for (const object of objects) {
      const node = model.getNode(object.name);
      const gaps = node.matrixWorld.elements.map((value, i) => Math.abs(value - object.matrixWorld.elements[i]));
      expect(Math.max(...gaps)).toBeLessThan(2e-4);
    }
  };
  return { model, root, objects, clips, make, signed, expectAlike };
}

test.each(SEEDS)("blends, fades and additive clips agree with three's mixer: seed %i", async (seed) => {
  const random = seeded(seed);
  const { model, root, clips, signed, expectAlike } = twins(await startRigStage(), random);
  const mixer = new THREE.AnimationMixer(root);
  const pairs = clips.map((clip, index) => {
    const additive = index >= 3;
    const theirs = mixer.clipAction(additive ? THREE.AnimationUtils.makeClipAdditive(clip) : clip).play();
    return [Object.assign(model.getAction(index), { additive }).play(), theirs];
  });
  const hasFaded = new Set();
  for (let step = 0; step < 60; step++) {
    const [ours, theirs] = random.pick(pairs);
    random.pick([
      () => (ours.weight = theirs.weight = random.chance(0.2) ? random.below(2) : random.next()),
      () => (ours.weight = theirs.weight = random.next() / 3),
      () => (ours.speed = theirs.timeScale = 2 * signed()),
      () => (ours.time = theirs.time = random.next()),
      () => (ours.paused = theirs.paused = random.chance(0.3)),
      () => {
        // three starts each fade afresh, and so jumps where one interrupts another.
        if (hasFaded.has(ours)) return;
        hasFaded.add(ours);
        const [fade, seconds] = [step < 40 ? "fadeIn" : "fadeOut", 0.2 + random.next()];
        for (const action of [ours, theirs]) action[fade](seconds);
      },
    ])();
    const seconds = random.next() * 0.4;
    model.updateAnimation(seconds);
    mixer.update(seconds);
    expectAlike();
  }
});

test.each(SEEDS)("nodes move as three's objects do: seed %i", async (seed) => {
  const random = seeded(100 + seed);
  const stage = await startRigStage();
  const { model, root, objects, make, signed, expectAlike } = twins(stage, random);
  for (let step = 0; step < 60; step++) {
    const theirs = random.pick([root, ...objects]);
    const [amount, vector] = [signed(), new THREE.Vector3(...make.translation())];
    const [turn, size] = [new THREE.Quaternion(...make.rotation()), make.scale()];
    const change = random.pick([
      (object) => object.rotateX(amount),
      (object) => object.translateZ(amount),
      (object) => (object.rotation.y += amount),
      (object) => object.position.add(vector),
      (object) => object.quaternion.slerp(turn, 0.5),
      (object) => object.applyQuaternion(turn),
      (object) => object.scale.set(...size),
      (object) => object.rotateOnAxis(vector.normalize(), amount),
    ]);
    change(theirs);
    change(theirs === root ? model : model.getNode(theirs.name));
    expectAlike();
  }
  // The addon's own matrices, which draw it.
  for (const object of objects) {
    const point = new THREE.Vector3(...stage.pointOf(model, object.name, [1, 2, 3]));
    expect(point.distanceTo(object.localToWorld(new THREE.Vector3(1, 2, 3)))).toBeLessThan(2e-4);
  }
});
