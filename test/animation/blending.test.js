import { addClip, expectNumbers, nodesNamed, startRigStage, turnAboutZ } from "./rigs.js";

/** Each of the clips "a", "b" and "c" holds the node of its name at x = 8, and leaves the others alone. */
async function fading() {
  const stage = await startRigStage();
  const names = ["a", "b", "c"];
  const file = nodesNamed(...names);
  names.forEach((name, node) => addClip(file, name, [node, "translation", [0, 1], [8, 0, 0, 8, 0, 0]]));
  const model = stage.load(file);
  const expectAfter = async (frames, expected) => {
    for (let i = 0; i < frames; i++) {
      await stage.player.step();
      model.updateAnimation();
    }
    expectNumbers(
      names.map((name) => stage.pointOf(model, name)[0]),
      expected,
    );
  };
  model.playAnimation("a");
  await expectAfter(1, [8, 0, 0]);
  return { model, expectAfter };
}

test("a cross-fade moves evenly to the new clip, and returns to rest what only the old one moved", async () => {
  const { model, expectAfter } = await fading();
  model.playAnimation("b", { fade: 1 });
  await expectAfter(1, [6, 2, 0]);
  await expectAfter(2, [2, 6, 0]);
  await expectAfter(3, [0, 8, 0]);
  model.playAnimation("c", { fade: 0 });
  await expectAfter(1, [0, 0, 8]);
});

test("a fade that interrupts a fade never jumps", async () => {
  const { model, expectAfter } = await fading();
  model.playAnimation("b", { fade: 1 });
  await expectAfter(2, [4, 4, 0]);
  model.playAnimation("c", { fade: 2 });
  for (let frame = 1; frame <= 9; frame++) {
    const [b, c] = [Math.min(1, (frame + 2) / 4), Math.min(1, frame / 8)];
    await expectAfter(1, [8 * (1 - b) * (1 - c), 8 * b * (1 - c), 8 * c]);
  }
});

test("a fade after a stopped fade leaves from the pose that was held", async () => {
  const { model, expectAfter } = await fading();
  model.playAnimation("b", { fade: 1 });
  await expectAfter(2, [4, 4, 0]);
  model.stopAnimation().playAnimation("c", { fade: 1 });
  await expectAfter(1, [3, 3, 2]);
});

test("a clip can fade on to another when it ends", async () => {
  const { model, expectAfter } = await fading();
  model.playAnimation("b", { fade: 0.5, loop: false, onEnd: () => model.playAnimation("a", { fade: 1 }) });
  await expectAfter(4, [0, 8, 0]);
  await expectAfter(1, [2, 6, 0]);
});

test("a mixer gives the weighted mean of the clips that animate each thing", async () => {
  const stage = await startRigStage();
  const track = (values, more) => [{ name: "n", times: [0, 1], values, ...more }];
  const mixer = new stage.engine.AnimationMixer().addAnimations([
    {
      name: "walk",
      translations: track([0, 0, 0, 4, 0, 0]),
      rotations: track([...turnAboutZ(0), ...turnAboutZ(0)]),
      morphs: track([1, 0, 1, 0], { targets: 2 }),
    },
    {
      name: "run",
      translations: track([0, 0, 0, 0, 16, 0]),
      rotations: track([...turnAboutZ(2), ...turnAboutZ(2)].map((value) => -value)),
      scales: track([3, 3, 3, 3, 3, 3]),
      morphs: track([0, 1, 0, 1], { targets: 2 }),
    },
  ]);
  mixer.startAnimation("walk");
  await stage.player.step(5);
  mixer.startAnimation("run").setWeights([3, 1]);
  await stage.player.step();
  expect(mixer.currentPlaying).toEqual([
    { name: "walk", weight: 3, time: 0.5 },
    { name: "run", weight: 1, time: 0.25 },
  ]);
  const frame = mixer.getFrame();
  expectNumbers(frame.morphs[0].weights, [0.75, 0.25]);
  const model = stage.load(nodesNamed("n")).setAnimationFrame(frame);
  expectNumbers(stage.pointOf(model, "n", [1, 0, 0]), [1.5 + 3 * Math.cos(0.5), 1 + 3 * Math.sin(0.5), 0]);

  expect(mixer.stopAnimation(0).getFrame().translations).toEqual([{ name: "n", translation: { x: 0, y: 4, z: 0 } }]);
  expect(mixer.setWeights([0]).getFrame().translations).toEqual([]);
  expect(() => mixer.stopAnimation(1)).toThrow(/stopAnimation: index/);
  expect(mixer.setWeights([-1]).currentPlaying[0].weight).toBe(0);
  expect(() => mixer.setWeights([NaN])).toThrow(/weights\[0\] must be a finite number/);
  expect(() => mixer.startAnimation("fly")).toThrow(/"walk", "run".*not "fly"/);
  mixer.dispose();
  expect(() => mixer.getFrame()).toThrow(/AnimationMixer has been disposed/);
});
