import { expectColor, startStage, toLinear } from "../support/stage.js";

/** A model that shows exactly its colour under an ambient light of 1, seen head-on. */
const bright = (model, ...color) => Object.assign(model.setColor(...color), { metalness: 1, roughness: 0 });

describe("fog", () => {
  async function foggy(density) {
    const stage = await startStage();
    stage.fog = stage.scene.fog = Object.assign(new stage.engine.Fog(), { density });
    return stage;
  }

  test("hides by its density over each unit of depth, and shows its colour in the ambient light", async () => {
    const stage = await foggy(0.1);
    stage.ambient();
    stage.fog.setColor(0, 0.5, 0);
    stage.camera = new stage.engine.PerspectiveCamera(20, 1, 1, 12).setPosition(0, 0, 10);
    bright(stage.add("Plane", 1, 1), 1, 0, 0).setPosition(0, 0, 5);
    stage.scene.background.setColor(0, 0, 1);
    await stage.draw();
    expectColor(stage.at(0, 0), [0.9 ** 5, 0.5 * (1 - 0.9 ** 5), 0]);
    const far = 12 * Math.hypot(1, 0.9 * Math.tan(Math.PI / 18));
    expectColor(stage.at(1.8, 0), [0, 0.5 * (1 - 0.9 ** far), 0.9 ** far]);
  });

  test("scatters a directional light evenly, but not in its shadow", async () => {
    const stage = await foggy(0.1);
    stage
      .sun([0, 10, 0], 4 * Math.PI)
      .setShadow(true, 256)
      .setShadowProjection(-12, 12, -12, 12, 0, 20);
    stage.add("Plane", 4, 4).setColor(0, 0, 0);
    // A roof over the right half, from 2 to 6 units along the camera's rays.
    stage.add("Box", 4, 0.1, 4).setPosition(2, 5, 6);
    await stage.draw();
    expectColor(stage.at(-1, 0), 1 - 0.9 ** 10);
    const shaft = 1 - 0.9 ** 10 - (0.9 ** 2 - 0.9 ** 6);
    expect(Math.abs(toLinear(stage.at(1, 0)[0]) - shaft)).toBeLessThan(0.02);

    for (const coarse of [{ maxNumSteps: 1 }, { maxNumSteps: 50, minStep: 10 }]) {
      Object.assign(stage.fog, coarse);
      await stage.draw();
      const row = Array.from({ length: 16 }, (_, i) => stage.at(0.5 + i / 16, 0)[0]);
      expect([Math.min(...row), Math.max(...row)]).toEqual([0, stage.at(-1, 0)[0]]);
    }
  });
});

test.each([
  ["given", [-4, 4, -4, 4, 0, 12]],
  ["fitted", undefined],
])("a soft shadow's penumbra is its radius times the distance, with a %s projection", async (_, projection) => {
  const stage = await startStage({ width: 256, height: 256 });
  const light = stage.sun([0, 0, 10], 3).setShadow(true, 512).setShadowRadius(0.1);
  if (projection) light.setShadowProjection(...projection);
  stage.add("Plane", 4, 4);
  // It faces away, so the camera sees through it.
  const blind = stage.add("Plane", 4, 8).rotateY(Math.PI);
  for (const distance of [0.2, 2, 4]) {
    blind.setPosition(2, 0, distance);
    await stage.draw();
    const lit = toLinear(stage.at(-1.5, 0)[0]);
    const shares = Array.from({ length: 128 }, (_, i) => toLinear(stage.at(i / 64 - 1, 0)[0]) / lit);
    // Across a disc of diameter d that an edge cuts, the lesser of light and shade sums to 2d / 3π.
    const width = (shares.reduce((sum, share) => sum + Math.min(share, 1 - share) / 64, 0) * 3 * Math.PI) / 2;
    expect(Math.abs(width - 0.1 * distance)).toBeLessThan(0.04);
  }
});

test("a background scene shows behind, over its own range of depth, until it is disposed", async () => {
  const stage = await startStage();
  const { engine } = stage;
  stage.ambient();
  const distant = new engine.Scene();
  distant.indirectLight = new engine.AmbientLight();
  distant.background = new engine.ColorBackground().setColor(0, 0, 1);
  distant.add(
    bright(stage.add("Plane", 2, 4), 1, 0, 0).setPosition(1, 0, -500),
    stage.add("Plane", 4, 4).setPosition(0, 0, 5),
  );
  stage.scene.background = new engine.BackgroundScene(distant);
  bright(stage.add("Plane", 4, 1), 0, 1, 0);
  await stage.draw();
  expect(
    [stage.at(1, 1), stage.at(-1, 1), stage.at(1, 0)].map((pixel) => pixel.slice(0, 3).map((v) => v > 200)),
  ).toEqual([
    [true, false, false],
    [false, false, true],
    [false, true, false],
  ]);
  stage.scene.background.far = 400;
  await stage.draw();
  expectColor(stage.at(1, 1), [0, 0, 1]);
  distant.background = new engine.BackgroundScene(stage.scene);
  await stage.draw();
  distant.dispose();
  await stage.draw();
  expectColor(stage.at(1, 1), 0);
});

describe("a reflector", () => {
  /** The mirror is turned 45°, so the camera sees along +x in it: a red box high up, and a green one behind the glass. */
  async function periscope() {
    const stage = await startStage();
    stage.ambient();
    stage.scene.background.setColor(0, 0, 0.5);
    stage.mirror = new stage.engine.Reflector(4, 3).rotateY(Math.PI / 4);
    stage.scene.add(stage.mirror);
    bright(stage.add("Box", 1, 1, 1), 1, 0, 0).setPosition(6, 1, -0.5);
    bright(stage.add("Box", 1, 1, 1), 0, 1, 0).setPosition(-4, -1, 0);
    return stage;
  }

  test("shows what lies before it, where geometry says", async () => {
    const stage = await periscope();
    await stage.draw();
    expectColor(stage.at(0.5, 1), [1, 0, 0], 3);
    for (const place of [
      [-0.5, 1],
      [0.5, 0.2],
      [0, -1],
    ])
      expectColor(stage.at(...place), [0, 0, 0.5], 3);
  });

  test("does so in perspective too", async () => {
    const stage = await periscope();
    stage.camera = new stage.engine.PerspectiveCamera(2 * Math.atan(0.2) * (180 / Math.PI)).setPosition(0, 0, 10);
    await stage.draw();
    // The box's face is 15.5 away along the folded ray.
    expectColor(stage.at(5 / 15.5, 10 / 15.5), [1, 0, 0], 3);
    expectColor(stage.at(5 / 15.5, 17 / 15.5), [0, 0, 0.5], 3);
  });

  test.each([2, 200])("bends rays by its children's normals, from %d units as from any distance", async (far) => {
    const stage = await startStage();
    const { PerspectiveCamera, Reflector, ShaderMaterial } = stage.engine;
    const tilt = 0.05;
    stage.ambient();
    stage.camera = new PerspectiveCamera(20, 1, far / 10, far * 10).setPosition(0, 0, far);
    const glass = stage.add("Plane", far, far);
    const surface = `void surface(inout Surface s) { s.normal = vec3(sin(${tilt}), 0.0, cos(${tilt})); }`;
    glass.material = new ShaderMaterial({ metalness: 1, roughness: 0, surface });
    stage.scene.add(new Reflector(far, far).add(glass));
    // The middle ray turns by twice the tilt.
    bright(stage.add("Box", far / 20, far / 20, far / 100), 1, 0, 0).setPosition(far * Math.sin(2 * tilt), 0, far);
    await stage.draw();
    expectColor(stage.at(0, 0), [1, 0, 0], 3);
    for (const x of [-0.4, 0.4]) expectColor(stage.at(x, 0), 0, 3);
  });

  test("lends its picture to its children, by their materials and within its rectangle", async () => {
    const stage = await periscope();
    stage.mirror.height = 2;
    stage.mirror.add(bright(stage.add("Plane", 4, 4), 0.5, 1, 1));
    await stage.draw();
    expectColor(stage.at(0.5, 0.75), [0.5, 0, 0], 3);
    expectColor(stage.at(0.5, 1.25), [0.5, 1, 1], 3);
    stage.mirror.dispose();
    await stage.draw();
    expectColor(stage.at(0.5, 0.75), [0, 0, 0.5]);
  });
});

test("SSAO darkens indirect light in a crease, and nothing that is flat or lit directly", async () => {
  const stage = await startStage({ width: 128, height: 128 });
  stage.ambient(0.5);
  for (const side of [-1, 1])
    stage
      .add("Plane", 4, 6)
      .rotateY((-side * Math.PI) / 4)
      .translateX(2 * side);
  stage.renderer.useSSAO = true;
  await stage.draw();
  expect(toLinear(stage.at(0.03, 0)[0])).toBeLessThan(0.4);
  expectColor(stage.at(1, 0), 0.5);
  stage.ambient(0);
  stage.sun([0, 0, 1], 2);
  await stage.draw();
  expect(stage.at(0.1, 0)).toEqual(stage.at(1, 0));
});

test("effects that are off add no draws", async () => {
  const stage = await startStage();
  stage.ambient();
  stage.add("Box", 1, 1, 1);
  stage.scene.fog = Object.assign(new stage.engine.Fog(), { density: 0 });
  stage.scene.add(new stage.engine.Reflector().setPosition(50, 0, 0));
  await stage.draw();
  expect(stage.engine.gamePlayer.stats.drawCalls).toBe(1);
});
