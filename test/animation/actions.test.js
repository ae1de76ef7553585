import { GltfBuilder } from "../support/gltf-builder.js";
import { addClip, expectNumbers, startRigStage, turnAboutZ } from "./rigs.js";

const slide = (node, from, to) => [node, "translation", [0, 1], [from, 0, 0, to, 0, 0]];

/** "arm" lies under "body". Each clip lasts a second, and moves nodes along x. */
async function puppet() {
  const stage = await startRigStage();
  const file = new GltfBuilder({ nodes: [{ name: "body", children: [1] }, { name: "arm" }, { name: "hat" }] });
  addClip(file, "low", slide(0, 2, 2), slide(1, 2, 2));
  addClip(file, "high", slide(0, 10, 10), slide(1, 10, 10));
  addClip(file, "ramp", slide(1, 0, 8));
  addClip(file, "tip", slide(2, 1, 5));
  const model = stage.load(file);
  const calls = [];
  return {
    stage,
    model,
    calls,
    note: (word) => () => calls.push(word),
    expectAfter(seconds, expected) {
      if (seconds !== null) model.updateAnimation(seconds);
      expectNumbers(
        model.nodes.map((node) => node.position.x),
        expected,
      );
    },
  };
}

test("an action is the same each time, and playAnimation drives it", async () => {
  const { model, expectAfter } = await puppet();
  const action = model.getAction("ramp");
  expect(model.getAction(2)).toBe(action);
  expect([action.isPlaying, action.duration, action.weight, action.layer, action.mask]).toEqual([false, 1, 1, 0, null]);
  model.playAnimation("ramp", { speed: 2, time: 0.25 });
  expectAfter(0.25, [0, 6, 0]);
  expect([action.isPlaying, action.speed, action.time]).toEqual([true, 2, 0.75]);
  action.speed = -1;
  expectAfter(0.5, [0, 2, 0]);
  action.time = 0.875;
  expectAfter(0.125, [0, 6, 0]);
  action.speed = 0.5;
  model.playAnimation("ramp", { loop: false }).playAnimation("ramp");
  expect([action.speed, action.loop]).toEqual([0.5, true]);
});

test("weights blend in a layer, clamp, and leave the rest to the rest pose", async () => {
  const { model, expectAfter } = await puppet();
  const [low, high] = ["low", "high"].map((name) => model.getAction(name).play());
  expectAfter(0, [6, 6, 0]);
  Object.assign(low, { weight: 0.25 });
  Object.assign(high, { weight: 0.25 });
  expectAfter(0, [3, 3, 0]);
  low.weight = -0.1;
  high.weight = 7;
  expect([low.weight, high.weight]).toEqual([0, 1]);
  expectAfter(0, [10, 10, 0]);
  high.stop();
  expectAfter(null, [0, 0, 0]);
});

test("a higher layer lies over the lower by its weight, and a fade stops only its own", async () => {
  const { model, expectAfter, note, calls } = await puppet();
  model.playAnimation("high", { layer: 1, mask: "arm", weight: 0.5, onStop: note("high") });
  model.playAnimation("low", { onStop: note("low") });
  expectAfter(0, [2, 6, 0]);
  model.playAnimation("tip", { fade: 1 });
  expectAfter(0.5, [1, 5.5, 1.5]);
  expectAfter(0.75, [0, 5, 2]);
  expect([calls, model.getAction("low").isPlaying, model.getAction("high").isPlaying]).toEqual([["low"], false, true]);
  model.playAnimation("low", { layer: 1, mask: "arm", fade: 1 });
  expectAfter(0.5, [0, 3.5, 4]);
});

test("fades multiply the weight, and turn round where they are", async () => {
  const { model, expectAfter, note, calls } = await puppet();
  const high = Object.assign(model.getAction("high"), { weight: 0.5, onStop: note("stop") }).fadeIn(1);
  expectAfter(0.4, [2, 2, 0]);
  high.fadeOut(1);
  expectAfter(0.5, [1, 1, 0]);
  expect(calls).toEqual([]);
  expectAfter(0.5, [0, 0, 0]);
  expect([calls, high.isPlaying, high.weight]).toEqual([["stop"], false, 0.5]);
  high.play();
  expectAfter(0, [5, 5, 0]);
});

test("a clip that ends holds its pose, can be faded from its onEnd, and can be played back", async () => {
  const { model, expectAfter, note, calls } = await puppet();
  const ramp = Object.assign(model.getAction("ramp"), { loop: false, onEnd: note("end"), onStop: note("stop") }).play();
  for (let i = 0; i < 10; i++) model.updateAnimation(0.1);
  expect([calls, ramp.isPlaying, ramp.time]).toEqual([["end"], false, 1]);
  expectAfter(5, [0, 8, 0]);
  Object.assign(ramp, { speed: -1 }).play();
  expectAfter(0.25, [0, 6, 0]);
  ramp.stop();
  expect(calls).toEqual(["end", "stop"]);

  model.playAnimation("low");
  model.playAnimation("ramp", { layer: 1, speed: 1, onEnd: () => ramp.fadeOut(1) });
  expectAfter(1, [2, 8, 0]);
  expectAfter(0.5, [2, 5, 0]);
  expectAfter(0.5, [2, 2, 0]);
  expect(calls).toEqual(["end", "stop"]);
});

test.each([
  ["small steps", Array(25).fill(0.1), 1, "0 a 1 0 a 1 0 a"],
  ["one step", [2.5], 1, "0 a 1 0 a 1 0 a"],
  ["steps that land on marks", [0, 0.5, 0, 0.5, 0.5, 0.5, 0.5], 1, "0 a 1 0 a 1 0 a"],
  ["backwards", [0.5, 0.25, 1], -1, "1 a 0 1 a"],
])("marks fire once for each crossing: %s", async (_, steps, speed, expected) => {
  const { model, note, calls } = await puppet();
  const action = Object.assign(model.getAction("ramp"), { speed });
  for (const time of [0, 0.5, 1]) action.at(time, note(time === 0.5 ? "a" : time));
  action.play();
  for (const step of steps) model.updateAnimation(step);
  expect(calls.join(" ")).toBe(expected);
});

test("a mark may stop its clip or dispose of the model, and can be removed", async () => {
  const { model, note, calls } = await puppet();
  const action = model.getAction("ramp");
  action.at(0.1, note("gone")).at(0.1, null).at(0.2, note("first"));
  action.at(0.4, () => action.stop()).at(0.6, note("late"));
  model.playAnimation("ramp", { loop: false, onEnd: note("end"), onStop: note("stop") }).updateAnimation(3);
  expect(calls).toEqual(["first", "stop"]);
  action.at(0.4, null).at(0.4, () => model.dispose());
  model.playAnimation("ramp", { onStop: note("stop") }).updateAnimation(3);
  expect(calls).toEqual(["first", "stop", "first"]);
  expect(() => action.play()).toThrow(/AnimationAction has been disposed/);
});

test("a pause loses its time, whether or not the game updates meanwhile", async () => {
  const { stage, model, expectAfter } = await puppet();
  const action = model.getAction("ramp").play();
  const frames = async (count, updates) => {
    for (let i = 0; i < count; i++) {
      await stage.player.step();
      if (updates) model.updateAnimation();
    }
  };
  await frames(1, true);
  for (const [updates, after] of [
    [true, 4],
    [false, 6],
  ]) {
    action.paused = true;
    await frames(3, updates);
    expectAfter(null, [0, after - 2, 0]);
    action.paused = false;
    await frames(1, true);
    expectAfter(null, [0, after, 0]);
  }
});

test("what a script writes holds through fades, and over a clip lasts for that frame", async () => {
  const { model, expectAfter } = await puppet();
  const [, arm, hat] = model.nodes;
  hat.position.x = 0.1;
  model.playAnimation("low").playAnimation("high", { fade: 1, weight: 0.5 });
  model.updateAnimation(0.5);
  expect(hat.position.x).toBe(0.1);
  for (let frame = 0; frame < 3; frame++) {
    expectAfter(1, [5, 5, 0.1]);
    arm.translateX(100);
    expectAfter(null, [5, 105, 0.1]);
  }
  model.playAnimation("tip");
  expectAfter(0.5, [5, 5, 3]);
});

test("root motion moves the model over the ground, by laps and blends, in place of the node", async () => {
  const stage = await startRigStage();
  // The rig's x is the world's y, its y is the world's -x, and its units are halves.
  const nodes = [{ rotation: turnAboutZ(Math.PI / 2), scale: [0.5, 0.5, 0.5], children: [1] }, { name: "hips" }];
  const file = new GltfBuilder({ nodes });
  addClip(file, "walk", [1, "translation", [0, 1], [0, 0, 0, 2, -4, 0]]);
  addClip(file, "side", [1, "translation", [0, 1], [0, 0, 0, 0, 0, 8]]);
  const model = Object.assign(stage.load(file), { rootMotion: "hips" }).setScale(3, 3, 3);
  const walk = model.getAction("walk").play();
  model.updateAnimation(2.5);
  expectNumbers(model.position, [15, 0, 0]);
  expectNumbers(stage.pointOf(model, "hips"), [15, 1.5, 0]);
  walk.speed = -1;
  model.rotateY(Math.PI).getAction("side").play();
  model.updateAnimation(1);
  expectNumbers(model.position, [18, 0, -6]);
  expect(model.clone().rootMotion).toBe("hips");
  model.rootMotion = null;
  model.updateAnimation(0.25);
  expectNumbers(model.position, [18, 0, -6]);
});

test("wrong names are answered with the right ones, and an unknown option with a warning", async () => {
  const { stage, model } = await puppet();
  expect(() => model.getAction("fly")).toThrow(/getAction: name.*"low", "high".*not "fly"/);
  expect(() => (model.getAction(0).mask = "leg")).toThrow(/AnimationAction.mask: .*"body", "arm", "hat".*not "leg"/);
  expect(() => model.playAnimation(0, { mask: "leg" })).toThrow(/playAnimation: mask.*"body"/);
  expect(() => (model.rootMotion = "leg")).toThrow(/rootMotion: .*"body"/);
  expect(() => model.getAction(0).at(2, () => {})).toThrow(/at: time must be from 0 to the clip's 1 seconds/);
  expect(() => model.updateAnimation(NaN)).toThrow(/updateAnimation: seconds must be a finite number/);
  expect(() => new stage.engine.AnimationAction()).toThrow(/model.getAction/);
  model.playAnimation(0, { sped: 2 }).playAnimation(0, { sped: 2 });
  expect(stage.player.warnings).toEqual([expect.stringMatching(/no option "sped".*speed/)]);
});
