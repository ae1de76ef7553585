import * as three from "three";
import { pixelAt } from "../support/player.js";
import { expectColor } from "../support/stage.js";
import { startEffects, worstDifference } from "./effect-stage.js";

test.each([false, true])("a viewport shows what a target of its size does (effects: %s)", async (hasEffects) => {
  const { engine, scene, renderer, add, ambient, pass, draw } = await startEffects({ width: 96, msaa: 4 });
  const camera = new engine.PerspectiveCamera(50, 40 / 32).setPosition(0, 1, 4);
  scene.background = new engine.HemisphereBackground();
  ambient(0.4);
  add("Box", 6, 0.1, 6);
  add("Box", 1, 1, 1).setPosition(-0.7, 0.5, 0);
  add("Sphere", 0.6).setPosition(0.4, 0.7, 1).material = new engine.Material({ transmission: 1, roughness: 0.1 });
  scene.add(Object.assign(new engine.PointLight().setPosition(1, 0.5, 0), { range: 2 }));
  renderer.useSSAO = true;
  if (hasEffects) renderer.effects = [new engine.Vignette(), new engine.DepthOfField({ focus: 3, aperture: 0.1 })];
  if (hasEffects) renderer.passes = [pass("c.rg, gl_FragCoord.x / resolution.x, 1")];
  const target = new engine.GLRenderTarget(40, 32);
  const red = new engine.Scene();
  red.background = new engine.ColorBackground().setColor("red");
  engine.setCallback("render", () => {
    new engine.GLRenderer().render(red, camera);
    renderer.viewport = { x: 50, y: 7, width: 40, height: 32 };
    renderer.render(scene, camera);
    renderer.viewport = null;
    renderer.render(scene, camera, target);
  });
  const picture = await draw();
  const alone = target.getImage();
  const expected = Array.from({ length: 96 * 64 }, (_, i) => {
    const [x, y] = [(i % 96) - 50, Math.floor(i / 96) - 7];
    return x >= 0 && x < 40 && y >= 0 && y < 32 ? pixelAt(alone, x, y) : [255, 0, 0, 255];
  });
  expect(worstDifference(picture, { data: expected.flat() })).toBeLessThanOrEqual(1);
});

test("picking, getRay and worldToScreen go by each half of a split screen", async () => {
  const { engine, scene, camera, renderer, glowing, draw } = await startEffects({ width: 128, pixelRatio: 2 });
  const near = glowing([1, 0, 0], 1).setPosition(1, 1, 0);
  const far = glowing([0, 1, 0], 1).setPosition(50, 0, 0);
  const second = new engine.PerspectiveCamera(40).setPosition(51, 0, 6);
  engine.setCallback("render", () => {
    for (const [i, eye] of [camera, second].entries()) {
      renderer.viewport = [64 * i, 0, 64, 64];
      renderer.clearDepth();
      renderer.render(scene, eye);
    }
  });
  const picture = await draw();
  expect(camera.worldToScreen(near.position)).toEqual({ x: 48, y: 16, z: 10, visible: true });
  for (const [eye, model, color] of [
    [camera, near, [1, 0, 0]],
    [second, far, [0, 1, 0]],
  ]) {
    const { x, y } = eye.worldToScreen(model.position);
    expectColor(pixelAt(picture, Math.floor(2 * x), Math.floor(2 * y)), color);
    expect(engine.gamePlayer.pickObject(x, y).object).toBe(model);
    const { origin, direction } = eye.getRay(x, y);
    expect(new three.Ray(origin, direction).distanceToPoint(model.position)).toBeLessThan(1e-6);
  }
  expect(engine.gamePlayer.pickObject(112, 16)).toBeNull();
});

test("worldToScreen agrees with three.js far from the origin, and tells what is behind", async () => {
  const { engine } = await startEffects();
  const [ours, theirs] = [engine, three].map(({ PerspectiveCamera }) => {
    const camera = new PerspectiveCamera(50, 2, 0.1, 100);
    camera.position.set(1e6, 2, 3);
    camera.lookAt(1e6 + 1, 0, -4);
    return camera;
  });
  theirs.updateMatrixWorld();
  const point = new three.Vector3(1e6 + 2, 0.5, -6);
  const { x, y } = point.clone().project(theirs);
  expect(ours.worldToScreen(point, 200, 100)).toMatchObject({
    x: expect.closeTo(100 + 100 * x, 5),
    y: expect.closeTo(50 - 50 * y, 5),
    visible: true,
  });
  const behind = ours.worldToScreen({ x: 1e6 + 5, y: 2, z: 9 });
  expect([behind.visible, behind.z < 0, behind.x > 32]).toEqual([false, true, true]);
});

test.each([1, 0.5])("after clearDepth a scene lies in front, with no background, at a scale of %d", async (scale) => {
  const { engine, scene, camera, renderer, glowing, draw, at } = await startEffects({ msaa: 4 });
  renderer.resolutionScale = scale;
  const wall = glowing([1, 0, 0]).setPosition(0, 0, 5);
  const hands = new engine.Scene();
  const weapon = glowing([0, 1, 0], 1);
  hands.add(weapon).background = new engine.ColorBackground().setColor("blue");
  let clears = true;
  engine.setCallback("render", () => {
    renderer.render(scene, camera);
    if (clears) renderer.clearDepth();
    renderer.render(hands, camera);
  });
  await draw();
  expectColor(at(0, 0), [0, 1, 0]);
  expectColor(at(1, 1), [1, 0, 0]);
  expect([32, 5].map((x) => engine.gamePlayer.pickObject(x, 32).object === (x === 32 ? weapon : wall))).toEqual([
    true,
    true,
  ]);
  clears = false;
  await draw();
  expectColor(at(1, 1), [0, 0, 1]);
  hands.background = null;
  await draw();
  expectColor(at(0, 0), [0, 1, 0]);
  expectColor(at(1, 1), [1, 0, 0]);
});

test("msaa gives the picture of a window with as many samples", async () => {
  const pictures = [];
  for (const [window, own] of [[0], [4], [4, 0], [0, 4]]) {
    const { renderer, glowing, draw } = await startEffects({ msaa: window });
    expect(renderer.msaa).toBe(window);
    if (own !== undefined) renderer.msaa = own;
    glowing(1, 2).rotateZ(0.3);
    pictures.push(await draw());
  }
  expect(worstDifference(pictures[0], pictures[1])).toBeGreaterThan(100);
  expect(worstDifference(pictures[2], pictures[0])).toBeLessThanOrEqual(1);
  expect(worstDifference(pictures[3], pictures[1])).toBeLessThanOrEqual(1);
});

test("resolutionScale stretches the scene, and not what is drawn over it", async () => {
  const { engine, scene, camera, renderer, glowing, image, draw } = await startEffects({ msaa: 4 });
  glowing(1, 2, 4).setPosition(-1, 0, 0);
  const stripes = image(8, 1, (x) => [255 * (x % 2), 0, 0, 255]);
  engine.setCallback("render", () => {
    renderer.render(scene, camera);
    renderer.renderTexture(stripes, 0, 0, 8, 1);
  });
  const sharp = await draw();
  renderer.resolutionScale = 0.25;
  const picture = await draw();
  [1, 7 / 8, 5 / 8, 3 / 8, 1 / 8, 0].forEach((share, i) => expectColor(pixelAt(picture, 29 + i, 20), share));
  expect([2, 3].map((x) => pixelAt(picture, x, 0)[0])).toEqual([0, 255]);

  // However slow the frames, a headless picture does not depend on them.
  renderer.resolutionScale = "auto";
  for (let i = 0; i < 12; i++) await new Promise((resolve) => setTimeout(resolve, 60)).then(draw);
  expect(worstDifference(await draw(), sharp)).toBe(0);
  expect(() => (renderer.resolutionScale = "low")).toThrow('must be a number or "auto"');
});
