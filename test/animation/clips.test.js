import { GltfBuilder } from "../support/gltf-builder.js";
import { addClip, expectNumbers, holdAt, nodesNamed, startRigStage, turnAboutZ } from "./rigs.js";

/** glTF 2.0, appendix C.5, for keys of [in-tangent, value, out-tangent]. */
function spline([, v0, b0], [a1, v1], span, t) {
  return v0.map(
    (_, i) =>
      (2 * t ** 3 - 3 * t ** 2 + 1) * v0[i] +
      span * (t ** 3 - 2 * t ** 2 + t) * b0[i] +
      (-2 * t ** 3 + 3 * t ** 2) * v1[i] +
      span * (t ** 3 - t ** 2) * a1[i],
  );
}

const keyOf = (...values) => [0, 1, 2].map((i) => values.slice((i * values.length) / 3, ((i + 1) * values.length) / 3));

test("each sampler of a clip interpolates by the specification's formula", async () => {
  const stage = await startRigStage();
  const file = nodesNamed("step", "linear", "cubic", "slerp", "cubicTurn");
  const moves = [keyOf(9, 9, 9, 1, 2, 3, 4, -1, 0), keyOf(-2, 5, 1, 0, 1, -1, 7, 7, 7)];
  const turns = [keyOf(0, 0, 0, 0, ...turnAboutZ(0), 0, 0, 1, 0), keyOf(0, 0, -1, 1, ...turnAboutZ(1), 0, 0, 0, 0)];
  addClip(
    file,
    "all",
    [0, "translation", [1, 3], [1, 0, 0, 5, 0, 0], "STEP"],
    [1, "translation", [1, 3], [1, 0, 0, 5, 2, 0], "LINEAR"],
    [2, "translation", [1, 3], moves.flat(2), "CUBICSPLINE"],
    // The second key is negated, so the short way has to be found.
    [3, "rotation", [1, 3], [...turnAboutZ(0), ...turnAboutZ(2.5).map((value) => -value)]],
    [4, "rotation", [1, 3], turns.flat(2), "CUBICSPLINE"],
  );
  const model = stage.load(file);
  // The first key is after 0, and holds until then.
  for (const time of [0, 0.5, 1, 1.3, 2, 2.9, 3]) {
    holdAt(model, "all", time);
    const t = Math.max(0, (time - 1) / 2);
    expectNumbers(stage.pointOf(model, "step"), [t < 1 ? 1 : 5, 0, 0]);
    expectNumbers(stage.pointOf(model, "linear"), [1 + 4 * t, 2 * t, 0]);
    expectNumbers(stage.pointOf(model, "cubic"), spline(...moves, 2, t));
    expectNumbers(stage.pointOf(model, "slerp", [1, 0, 0]), [Math.cos(2.5 * t), Math.sin(2.5 * t), 0]);
    const angle = 2 * Math.atan2(...spline(...turns, 2, t).slice(2));
    expectNumbers(stage.pointOf(model, "cubicTurn", [1, 0, 0]), [Math.cos(angle), Math.sin(angle), 0]);
  }
});

test("a clip of one key holds it, in a model and in a mixer", async () => {
  const stage = await startRigStage();
  const file = nodesNamed("a", "b");
  addClip(
    file,
    "pose",
    [0, "translation", [0], [1, 2, 3]],
    [1, "translation", [0], [9, 9, 9, 4, 5, 6, 9, 9, 9], "CUBICSPLINE"],
  );
  const model = stage.load(file).playAnimation("pose");
  const mixer = new stage.engine.AnimationMixer().addAnimations(model.getAnimations()).startAnimation("pose");
  await stage.player.step(3);
  model.updateAnimation();
  expectNumbers([...stage.pointOf(model, "a"), ...stage.pointOf(model, "b")], [1, 2, 3, 4, 5, 6]);
  expect(mixer.getFrame().translations[1]).toEqual({ name: "b", translation: { x: 4, y: 5, z: 6 } });
});

test("repeated and missing names do no harm, to a model's own clips or to copies of them", async () => {
  const stage = await startRigStage();
  const file = new GltfBuilder();
  const [first, second, nameless] = [{ name: "twin" }, { name: "twin" }, {}].map((node) => file.meshNode({}, node));
  const to = (node, x, y) => [node, "translation", [0], [x, y, 0]];
  addClip(file, "same", to(second, -3, 0));
  addClip(file, "same", to(nameless, 0, -4));
  file.json.nodes[second].scale = [2, 1, 1];
  addClip(file, undefined, to(second, 5, 0), to(first, -1, 0), to(nameless, 0, 6));
  const model = stage.load(file);
  const copy = model.clone().addAnimation({ ...model.getAnimation(2), name: "copy" });
  holdAt(model, "same", 0);
  expectNumbers(stage.bounds(), [-3, 0, 1, 1]);
  holdAt(model, 1, 0);
  expectNumbers(stage.bounds(), [-3, -4, 1, 1]);
  holdAt(model, 2, 0);
  expectNumbers(stage.bounds(), [-1, 0, 7, 7]);
  stage.scene.clear().add(copy);
  holdAt(copy, "copy", 0);
  expectNumbers(stage.bounds(), [-1, 0, 7, 7]);
});

function morphing(file, nodeName) {
  const targets = [{ POSITION: file.accessor("VEC3", [0, 0, 0, 0, 0, 0, 0, 2, 0]) }];
  return file.meshNode({ targets }, { name: nodeName }, { name: "Face.001" });
}

test("clips come out as plain data, and bind to another skeleton by name", async () => {
  const stage = await startRigStage();
  const source = nodesNamed("Left Hand.003", "Tail");
  const face = morphing(source, "Head");
  const wave = [0, "translation", [0, 2], [0, 0, 0, 4, 0, 0]];
  addClip(source, "wave", wave, [1, "scale", [0], [2, 2, 2], "STEP"], [face, "weights", [0, 2], [0, 1]]);
  const clips = stage.engine.gltfLoader.loadAnimationsFromMemory(source.glb());
  const plain = (data) =>
    JSON.parse(JSON.stringify(data, (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)));
  const expected = {
    name: "wave",
    duration: 2,
    translations: [{ name: "Left Hand.003", interpolation: "LINEAR", times: [0, 2], values: [0, 0, 0, 4, 0, 0] }],
    scales: [{ name: "Tail", interpolation: "STEP", times: [0], values: [2, 2, 2] }],
    morphs: [{ name: "Face.001", interpolation: "LINEAR", targets: 1, times: [0, 2], values: [0, 1] }],
  };
  expect(plain(clips)).toEqual([expected]);
  expect(clips[0].morphs[0].values).toBeInstanceOf(stage.engine.Float32Array);

  const target = nodesNamed("Other", "Left Hand.003");
  morphing(target, "Skull");
  const model = stage.load(target).addAnimations(clips);
  clips[0].translations[0].values.fill(99);
  model.getAnimation("wave").translations[0].values.fill(99);
  expect(plain(model.getAnimations())).toEqual([expected]);
  holdAt(model, "wave", 1);
  expectNumbers(stage.pointOf(model, "Left Hand.003"), [2, 0, 0]);
  expectNumbers(stage.bounds(), [0, 0, 1, 2]);

  const clone = model.clone();
  model.dispose();
  expectNumbers(stage.pointOf(clone, "Left Hand.003"), [0, 0, 0]);
  holdAt(clone, "wave", 0.5);
  expectNumbers(stage.pointOf(clone, "Left Hand.003"), [1, 0, 0]);
  stage.load(nodesNamed("Stranger")).addAnimation(expected);
  expect(stage.player.warnings).toEqual([expect.stringMatching(/"wave" moves nothing.*Left Hand/)]);
});

test("a frame poses what it names, and attached objects follow at once", async () => {
  const stage = await startRigStage();
  const file = new GltfBuilder({
    nodes: [
      { name: "Arm", children: [1] },
      { name: "Hand", translation: [1, 0, 0] },
    ],
  });
  morphing(file, "Head");
  const model = stage.load(file).setPosition(0, -2, 0);
  const held = stage.add("Plane", 0.5, 0.5).setPosition(0.5, 0, 0);
  model.attach("Hand", held);
  stage.ambient();
  await stage.draw();
  expect(stage.at(1.5, -1.9)[0]).toBeGreaterThan(200);
  const [x, y, z, w] = turnAboutZ(Math.PI / 2);
  model.setAnimationFrame({
    translations: [{ name: "Nobody", translation: { x: 9, y: 9, z: 9 } }],
    rotations: [{ name: "Arm", rotation: { x, y, z, w } }],
    scales: [{ name: "Arm", scale: { x: 2, y: 2, z: 2 } }],
    morphs: [{ name: "Face.001", weights: [2] }],
  });
  expectNumbers(Object.values(held.getWorldPosition({ x: 0, y: 0, z: 0 })), [0, 1, 0]);
  expectNumbers(stage.bounds(), [-0.5, -2, 1, 3]);
  await stage.draw();
  expect([stage.at(1.5, -1.9)[0], stage.at(-0.3, 1)[0] > 200]).toEqual([0, true]);
  expect(held.parent).toBe(model);
  expect(() => model.attach("Foot", held)).toThrow(/attach: nodeName.*"Hand".*not "Foot"/);
});

test("faulty clips and frames are refused by the faulty part", async () => {
  const model = (await startRigStage()).load(nodesNamed("a"));
  const good = { name: "a", times: [0, 1], values: [0, 0, 0, 1, 1, 1] };
  const adding =
    (track, list = "scales") =>
    () =>
      model.addAnimations([{ name: "fine" }, { name: "c", [list]: [{ ...good, ...track }] }]);
  expect(adding({ times: [1, 0] })).toThrow(/addAnimations: clips\[1\].scales\[0\].times\[1\]/);
  expect(adding({ times: [], values: [] })).toThrow(/times.length must be more than 0/);
  expect(adding({ values: [0, 0, NaN, 0, 0, 0] })).toThrow(/values\[2\] must be a finite number/);
  expect(adding({ interpolation: "CUBIC" })).toThrow(/interpolation must be one of/);
  expect(adding({}, "rotations")).toThrow(/values.length must be 8/);
  expect(adding({}, "morphs")).toThrow(/targets must be/);
  expect(model.animations).toEqual([]);
  expect(() => model.setAnimationFrame({ scales: [{ name: "a", scale: 2 }] })).toThrow(/frame.scales\[0\].scale/);
});
