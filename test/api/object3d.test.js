import fc from "fast-check";
import * as three from "three";
import { startPlayer } from "../support/player.js";
import { expectColor, startStage } from "../support/stage.js";

const OBJECTS = 4;
const number = fc.integer({ min: -300, max: 300 }).map((n) => n / 100 + 0.003);
const vector = fc.tuple(number, number, number).map((xyz) => new three.Vector3(...xyz));
const axis = vector.map((v) => v.clone().normalize());
const turn = fc.tuple(axis, number).map(([a, angle]) => new three.Quaternion().setFromAxisAngle(a, angle));
const stretch = fc.tuple(...Array(3).fill(fc.constantFrom(0.5, 1, 2, -1))).map((xyz) => new three.Vector3(...xyz));
const rotation = turn.map((q) => new three.Matrix4().makeRotationFromQuaternion(q));
const rigid = fc.tuple(rotation, vector).map(([matrix, v]) => matrix.clone().setPosition(v));

const call = (name, ...args) => fc.tuple(...args).map((values) => (object) => object[name](...values));
const edit = (value, apply) => value.map((v) => (object) => apply(object, v));

function adopt(parent, child) {
  for (let above = parent; above; above = above.parent) if (above === child) return;
  parent.add(child);
}

/** Under any other parent three's `lookAt` misses its target, so look-at.test.js holds ours to the target itself. */
function isUndistorted(parent) {
  if (!parent) return true;
  const { x, y, z } = parent.scale;
  return x > 0 && Math.abs(x - y) + Math.abs(x - z) < 1e-9 && isUndistorted(parent.parent);
}

const step = fc.oneof(
  ...["rotateX", "rotateY", "rotateZ", "translateX", "translateY", "translateZ"].map((name) => call(name, number)),
  ...["rotateOnAxis", "rotateOnWorldAxis", "translateOnAxis", "setRotationFromAxisAngle"].map((name) =>
    call(name, axis, number),
  ),
  call("applyQuaternion", turn),
  call("applyMatrix4", rigid),
  call("setRotationFromMatrix", rotation),
  edit(vector, (object, v) => isUndistorted(object.parent) && object.lookAt(v.clone().addScalar(0.0007))),
  call("removeFromParent"),
  call("clear"),
  edit(number, (object, n) => (object.position.x += n)),
  edit(number, (object, n) => (object.rotation.y += n)),
  edit(vector, (object, v) => (object.setPosition ? object.setPosition(v.x, v.y, v.z) : object.position.copy(v))),
  edit(vector, (object, v) => (object.setRotation ? object.setRotation(v) : object.rotation.setFromVector3(v))),
  edit(vector, (object, v) => object.rotation.set(v.x, v.y, v.z, "ZXY")),
  edit(fc.constantFrom("XYZ", "YXZ"), (object, order) => object.rotation.reorder(order)),
  edit(turn, (object, q) => object.quaternion.multiply(q)),
  edit(stretch, (object, v) => object.scale.copy(v)),
  edit(axis, (object, v) => object.up.copy(v)),
  fc.nat(OBJECTS - 1).map((other) => (object, all) => adopt(object, all[other])),
);

function observe(object) {
  const point = () => new three.Vector3(0.3, -0.7, 1.1);
  object.updateWorldMatrix(true, false);
  return [
    ...object.matrix.elements,
    ...object.matrixWorld.elements,
    ...new three.Matrix4().makeRotationFromEuler(object.rotation).elements,
    ...object.getWorldPosition(point()),
    ...object.getWorldDirection(point()),
    ...object.getWorldScale(point()),
    ...object.localToWorld(point()),
    ...object.worldToLocal(point()),
    object.children.length,
  ];
}

test("transforms agree with three's over random sequences of calls", async () => {
  const { globals } = await startPlayer();
  const kinds = ["Object3D", "Object3D", "PerspectiveCamera", "Scene"];
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(OBJECTS - 1), step), { minLength: 20, maxLength: 40 }),
    (steps) => {
      const [ours, theirs] = [globals, three].map((engine) => {
        const objects = kinds.map((kind) => new engine[kind]());
        for (const [index, apply] of steps) apply(objects[index], objects);
        return objects.flatMap(observe);
      });
      const errors = ours.map((value, i) => Math.abs(value - theirs[i]) / (1 + Math.abs(value)));
      expect(Math.max(...errors)).toBeLessThan(1e-6);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("what is drawn is where the script's matrices say", async () => {
  const { engine, scene, add } = await startStage();
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(OBJECTS - 1), step), { minLength: 20, maxLength: 40 }),
    (steps) => {
      const objects = Array.from({ length: OBJECTS }, () => add("Box", 1, 2, 3));
      for (const [index, apply] of steps) {
        apply(objects[index], objects);
        const expected = new three.Box3();
        scene.traverse((object) => {
          const box = new three.Box3().setFromCenterAndSize(new three.Vector3(), new three.Vector3(1, 2, 3));
          if (object instanceof engine.SimpleModel) expected.union(box.applyMatrix4(object.matrixWorld));
        });
        const { minPos, maxPos } = scene.getBoundingBox();
        if (expected.isEmpty()) expect(minPos.x).toBe(Infinity);
        else expect(expected.min.distanceTo(minPos) + expected.max.distanceTo(maxPos)).toBeLessThan(1e-3);
      }
      for (const object of objects) object.dispose();
    },
  );
  fc.assert(property, { seed: 2, numRuns: 60 });
});

test("both cameras project as three's do", async () => {
  const { globals } = await startPlayer();
  for (const [kind, args] of [
    ["PerspectiveCamera", [35, 1.5, 0.5, 80]],
    ["OrthographicCamera", [-1, 3, 2, -5, 1, 9]],
  ]) {
    const [ours, theirs] = [globals, three].map((engine) => {
      const camera = Object.assign(new engine[kind](...args), { zoom: 1.5 });
      camera.translateX(2).rotateY(1).updateProjectionMatrix();
      camera.updateMatrixWorld();
      return [camera.projectionMatrix, camera.projectionMatrixInverse, camera.matrixWorldInverse].flatMap(
        (m) => m.elements,
      );
    });
    expect(ours).toEqual(theirs.map((value) => expect.closeTo(value, 9)));
  }
});

test("getters fill, and setters read, any object of the right shape", async () => {
  const object = new (await startPlayer()).globals.Object3D();
  object.setPosition({ x: 1, y: 2, z: 3 }).setQuaternion(0, 1, 0, 0).setScale(2, 2, 2);
  const out = {};
  expect(object.getPosition(out)).toBe(out);
  expect(out).toEqual({ x: 1, y: 2, z: 3 });
  expect(object.getQuaternion({})).toEqual({ x: 0, y: 1, z: 0, w: 0 });
  const { elements } = object.getMatrixWorld({ elements: new Float32Array(16) });
  expect(Array.from(elements)).toEqual([-2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -2, 0, 1, 2, 3, 1]);
  expect(JSON.stringify(object.position)).toBe('{"x":1,"y":2,"z":3}');
});

test("a live vector survives the growth of the shared arrays, and its clone is plain", async () => {
  const stage = await startStage();
  stage.ambient();
  const { position } = stage.add("Box", 1, 1, 1);
  const others = Array.from({ length: 3000 }, () => new stage.engine.Object3D());
  position.x += 1;
  position.clone().x = -1;
  await stage.draw();
  expectColor(stage.at(1, 0), 1);
  expectColor(stage.at(0, 0), 0);
  expect(new Set(others.map(({ uuid }) => uuid)).size).toBe(3000);
});

test("names are found, a walk goes parents first, and a loop is refused", async () => {
  const { Object3D } = (await startPlayer()).globals;
  const [a, b, c, d] = [..."abcd"].map((name) => Object.assign(new Object3D(), { name }));
  a.add(b.add(c), d);
  const names = [];
  a.traverse(({ name }) => names.push(name));
  expect(names).toEqual([..."abcd"]);
  expect([a.getObjectByName("c"), d.getObjectByName("c")]).toEqual([c, undefined]);
  expect(() => c.add(a)).toThrow(/Object3D.add.*ancestors/);
  b.dispose();
  expect([c.parent, a.children.length]).toEqual([null, 1]);
});
