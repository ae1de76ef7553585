import { Quaternion, Vector3 } from "three";
import { GltfBuilder } from "../support/gltf-builder.js";
import { seeded } from "../support/seeded.js";
import { startStage } from "../support/stage.js";

const closeTo = (vector) => [...vector].map((value) => expect.closeTo(value, 5));

function distort(object, random) {
  const scale = () => random.between(0.3, 3) * (random() < 0.4 ? -1 : 1);
  object.rotation.set(7 * random(), 7 * random(), 7 * random());
  return object.setScale(scale(), scale(), scale()).setPosition(random(), random(), random());
}

function nodeUnder(engine, parent, random) {
  const file = new GltfBuilder();
  file.add("nodes", { name: "neck", children: [file.meshNode({}, { name: "head" })] });
  const model = engine.gltfLoader.loadModelFromMemory(file.glb());
  parent.add(model);
  distort(model.getObjectByName("neck"), random);
  return model.getObjectByName("head");
}

test.each([
  ["Object3D", 1],
  ["PerspectiveCamera", -1],
  ["SpotLight", -1],
  ["model's node", 1],
])("a %s faces its target, upright, under mirrored, stretched and sheared parents", async (kind, forwards) => {
  const { engine } = await startStage();
  const random = seeded(kind.length);
  for (let round = 0; round < 50; round++) {
    const parent = distort(new engine.Object3D(), random);
    distort(new engine.Object3D(), random).add(parent);
    const object = engine[kind] ? new engine[kind]() : nodeUnder(engine, parent, random);
    if (engine[kind]) parent.add(object.setPosition(1, 2, 3));
    const ahead = new Vector3(random() - 0.5, random() - 0.5, random() - 0.5).normalize();
    object.lookAt(object.getWorldPosition(new Vector3()).addScaledVector(ahead, 5));

    const turn = object.getWorldQuaternion(new Quaternion());
    expect([...new Vector3(0, 0, forwards).transformDirection(object.matrixWorld)]).toEqual(closeTo(ahead));
    expect([...object.getWorldDirection(new Vector3())]).toEqual(closeTo(ahead));
    expect([...new Vector3(0, 0, forwards).applyQuaternion(turn)]).toEqual(closeTo(ahead));
    const up = new Vector3(0, 1, 0).projectOnPlane(ahead).normalize();
    expect([...new Vector3(0, 1, 0).applyQuaternion(turn)]).toEqual(closeTo(up));
  }
});

test("a camera under such parents sees what a free one does", async () => {
  const stage = await startStage();
  const { engine } = stage;
  const random = seeded(9);
  stage.ambient();
  stage.add("Box", 3, 3, 3).setPosition(20, 5, 9);
  stage.add("Box", 3, 3, 3).setPosition(20, 9, 13).setColor(1, 0, 0);
  for (let round = 0; round < 8; round++) {
    const carried = new engine.PerspectiveCamera();
    distort(new engine.Object3D(), random).add(distort(new engine.Object3D(), random).add(carried));
    stage.camera = carried.lookAt(20, 5, 9);
    const seen = Uint8Array.from((await stage.draw()).data);
    expect(stage.at(0, 0)).toEqual([255, 255, 255, 255]);
    stage.camera = new engine.PerspectiveCamera().setPosition(carried.getWorldPosition(new Vector3())).lookAt(20, 5, 9);
    expect((await stage.draw()).data.filter((value, i) => value !== seen[i])).toHaveLength(0);
  }
});

test("a parent with a scale of 0 leaves a rotation of unit length", async () => {
  const { engine } = await startStage();
  for (let axes = 0; axes < 7; axes++) {
    const child = new engine.Object3D();
    new engine.Object3D().setScale(axes & 1, (axes >> 1) & 1, axes >> 2).add(child);
    expect(child.lookAt(1, 2, 3).quaternion.length()).toBeCloseTo(1, 9);
    expect(child.getWorldQuaternion(new Quaternion()).length()).toBeCloseTo(1, 9);
  }
});
