import { GltfBuilder } from "../support/gltf-builder.js";
import { writeHdr } from "../support/hdr.js";
import { pixelAt } from "../support/player.js";
import { expectColor, startStage, toLinear } from "../support/stage.js";

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const CLEAR = [0, 0, 0, 0];
/** One pixel, for a target to replace. */
const PNG = `data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAAC0lEQVR4nGNgAAIAAAUAAXpeqz8AAAAASUVORK5CYII=`;

/** Under even light a mirror shows just its colour, with no gloss on top. */
const mirror = (model) => Object.assign(model, { metalness: 1, roughness: 0 });

/** A stage whose frames run `task` in place of drawing its scene. */
async function startDrawing(options) {
  const stage = await startStage(options);
  stage.frame = (task) => (stage.engine.setCallback("render", task), stage.draw());
  return stage;
}

test("getImage is upright with straight alpha, and each frame starts a target afresh", async () => {
  const { engine, scene, camera, renderer, add, ambient, frame } = await startDrawing();
  ambient(0.5);
  scene.background = null;
  // Its left edge halves a column of pixels.
  const plane = add("Plane", 4, 2).setPosition(2.125, 1, 0);
  const target = new engine.GLRenderTarget(16, 16);
  await frame(() => renderer.render(scene, camera, target));
  const image = target.getImage();
  expect(pixelAt(image, 12, 12)).toEqual(CLEAR);
  expectColor(pixelAt(image, 12, 3), 0.5);
  // The half-covered pixel is rounded to bytes twice more: when it is resolved, and when alpha is divided out.
  expectColor(pixelAt(image, 8, 3), 0.5, 2.5);
  expect(Math.abs(pixelAt(image, 8, 3)[3] - 127.5)).toBeLessThan(1);
  plane.translateY(-2);
  await frame(() => renderer.render(scene, camera, target));
  expect([3, 12].map((y) => pixelAt(target.setSize(16, 16).getImage(), 12, y)[3])).toEqual([0, 255]);
  expect([...target.setSize(2, 1).getImage().data]).toEqual([...CLEAR, ...CLEAR]);
});

test("a target is a live texture, of a model and of a panorama, even once disposed", async () => {
  const { engine, scene, renderer, add, ambient, image, draw, at } = await startStage();
  ambient();
  const target = new engine.GLRenderTarget(8, 8);
  mirror(add("Plane", 2, 4))
    .translateX(-1)
    .setColorTexture(target);
  scene.background = new engine.PanoramaBackground().setTexture(target);
  renderer.renderTexture(
    image(1, 1, () => RED),
    0,
    0,
    8,
    8,
    1,
    target,
  );
  await draw();
  expect([at(-1, -1), at(1, 0)]).toEqual([RED, RED]);
  target.setSize(32, 32);
  renderer.renderTexture(
    image(1, 1, () => BLUE),
    0,
    0,
    32,
    24,
    1,
    target,
  );
  target.dispose();
  await draw();
  expect([at(-1, 1.5), at(-1, -1.5), at(1, 0)]).toEqual([BLUE, [0, 0, 0, 255], BLUE]);
});

test("a scene shows the target that it is drawn on as it was before", async () => {
  const { engine, scene, camera, renderer, add, ambient, image } = await startStage();
  ambient(0.5);
  const target = new engine.GLRenderTarget(16, 16);
  renderer.renderTexture(
    image(1, 1, () => RED),
    0,
    0,
    16,
    16,
    1,
    target,
  );
  mirror(add("Plane", 4, 4)).setColorTexture(target);
  for (const expected of [0.5, 0.25, 0.125]) {
    renderer.render(scene, camera, target);
    expectColor(pixelAt(target.getImage(), 8, 8), [expected, 0, 0]);
  }
});

test("a cut-out's shadow follows its target", async () => {
  const { engine, scene, renderer, add, sun, image, draw, at } = await startStage();
  sun([5, 0, 5], 2).setShadow(true, 128, 128).setShadowProjection(-3, 3, -3, 3, 0, 20);
  add("Plane", 4, 4);
  const file = new GltfBuilder();
  const index = file.texture(PNG, { name: "leaf" });
  const material = file.add("materials", { alphaMode: "MASK", pbrMetallicRoughness: { baseColorTexture: { index } } });
  const POSITION = file.accessor("VEC3", [0, -1, 0, 1, -1, 0, 0, 1, 0, 1, 1, 0]);
  const TEXCOORD_0 = file.accessor("VEC2", [0, 1, 1, 1, 0, 0, 1, 0]);
  file.add("scenes", { nodes: [file.meshNode({ attributes: { POSITION, TEXCOORD_0 }, material, mode: 5 })] });
  const target = new engine.GLRenderTarget(64, 64);
  scene.add(engine.gltfLoader.loadModelFromMemory(file.glb()).setTexture("leaf", target).setPosition(0.5, 0, 2));
  for (const top of [0, 32, 0]) {
    renderer.renderTexture(
      image(1, 1, () => RED),
      0,
      top,
      64,
      32,
      1,
      target.clear(),
    );
    await draw();
    expect([0.5, -0.5].map((y) => at(-1, y)[1] < 5)).toEqual([top === 0, top !== 0]);
  }
});

test("renderCube keeps each direction, and light above 1", async () => {
  const { engine, scene, renderer, add, ambient, draw, at } = await startStage();
  const room = new engine.Scene();
  room.indirectLight = Object.assign(new engine.AmbientLight(), { intensity: 4 });
  const spots = [
    [3, 1, 1.5],
    [-3, 1, 1.5],
    [1, 3, 1.5],
    [1, -3, 1.5],
    [1, 1.5, 3],
    [1, 1.5, -3],
  ];
  spots.forEach(([x, y, z], i) => {
    room.add(
      mirror(new engine.SimpleModel())
        .createSphere(0.5)
        .setPosition(10 + x, y, z)
        .setColor(1, i / 5, 0),
    );
  });
  const cube = new engine.CubeRenderTarget(64, 64);
  scene.background = new engine.CubeBackground().setCubemap(cube);
  renderer.toneMapping = "aces";
  renderer.renderCube(room, cube, { x: 10, y: 0, z: 0 });
  Object.assign(renderer, { toneMapping: "none", exposure: 0.125 });
  const camera = new engine.PerspectiveCamera(60, 1);
  engine.setCallback("render", () => renderer.render(scene, camera));
  for (const [i, [x, y, z]] of spots.entries()) {
    camera.lookAt({ x, y, z });
    await draw();
    expectColor(at(0, 0), [0.5, i / 10, 0]);
    expectColor(at(1.5, 1.5), 0);
  }

  room.clear();
  room.background = new engine.ColorBackground().setColor(4, 2, 1);
  renderer.renderCube(room, cube, { x: 0, y: 0, z: 0 });
  // The cube is its own background here.
  renderer.renderCube(scene, cube, { x: 0, y: 0, z: 0 });
  ambient(0);
  scene.indirectLight = new engine.EnvironmentMapCreator().create(cube);
  add("Sphere", 1).setPosition(0, 0, -3);
  camera.lookAt({ x: 0, y: 0, z: -1 });
  await draw();
  expectColor(at(0, 0), [0.5, 0.25, 0.125]);
});

test.each([0, 4])("renderTexture places from the top left and blends in linear light, with MSAA %i", async (msaa) => {
  const { engine, scene, camera, renderer, image, frame } = await startDrawing({ msaa });
  scene.background.setColor(0, 1, 0);
  const flag = image(8, 8, (_, y) => (y < 4 ? RED : [0, 0, 128, 128]));
  const hdr = engine.HDRImageLoader.loadMemory(writeHdr(1, 1, () => [2, 2, 2]));
  renderer.exposure = 0.25;
  const picture = await frame(() => {
    renderer.render(scene, camera);
    renderer.renderTexture(flag, 4, 8, 8, 8, 0.5);
    renderer.renderTexture(hdr, 60, -4, 8, 8);
  });
  for (const [x, y] of [
    [3, 8],
    [4, 7],
    [12, 8],
    [4, 16],
  ])
    expectColor(pixelAt(picture, x, y), [0, 1, 0]);
  expectColor(pixelAt(picture, 4, 8), [0.5, 0.5, 0]);
  expectColor(pixelAt(picture, 11, 15), [0, 1 - 64 / 255, (toLinear(128) * 64) / 255]);
  expectColor(pixelAt(picture, 63, 0), 0.5);
});

test("white with transparent black holes leaves no fringe on white, at any scale", async () => {
  const { engine, scene, camera, renderer, image, frame, player } = await startDrawing();
  scene.background.setColor(1, 1, 1);
  const lace = image(16, 16, (x, y) => ((x + y) % 2 ? CLEAR : [255, 255, 255, 255]));
  const target = new engine.GLRenderTarget(16, 16);
  renderer.renderTexture(lace, 0, 0, 16, 16, 1, target);
  const task = () => {
    renderer.render(scene, camera);
    for (const source of [lace, target])
      for (const side of [3, 16, 50]) renderer.renderTexture(source, 0.3, 0.3, side, side);
  };
  expect(Math.min(...(await frame(task)).data)).toBeGreaterThanOrEqual(253);
  scene.background.setColor(0, 0, 0);
  const shrunk = await frame(() => [lace, target].forEach((one, i) => renderer.renderTexture(one, 8 * i, 0, 3, 3)));
  for (const x of [1, 9]) expectColor(pixelAt(shrunk, x, 1), 0.5);
  expect(player.globals.gamePlayer.stats.uploadedBytes).toBe(0);
});

test("renderTexture counts in a viewer's units, and draws a target on itself", async () => {
  const { engine, renderer, image, draw } = await startStage();
  const target = new engine.GLRenderTarget(8, 8);
  renderer.renderTexture(
    image(1, 1, () => RED),
    0,
    0,
    4,
    8,
    1,
    target,
  );
  renderer.renderTexture(target, 4, 0, 8, 8, 1, target);
  const area = Object.assign(new engine.UIArea(), { scale: 2 });
  const viewer = new engine.UI3DViewer();
  area.setSize(32, 32);
  viewer.setSize(16, 16);
  viewer.onRender = () => renderer.renderTexture(target, 8, 0, 8, 4, 1, viewer);
  area.addViewer(viewer);
  engine.UIManager.add(area);
  const picture = await draw();
  const places = [
    [15, 0],
    [16, 0],
    [31, 7],
    [31, 8],
  ];
  expect(places.map(([x, y]) => pixelAt(picture, x, y)[0])).toEqual([0, 255, 255, 0]);
});

test("wrong arguments are named", async () => {
  const { engine, scene, camera, renderer } = await startStage();
  const cube = new engine.CubeRenderTarget(2);
  expect(() => new engine.GLRenderTarget(0, 1)).toThrow("new GLRenderTarget: width must be a whole number from 1");
  expect(() => new engine.CubeRenderTarget(4, 2)).toThrow("height must be the same as the width, 4, not 2");
  expect(() => renderer.render(scene, camera, cube)).toThrow("target must be a GLRenderTarget or a UI3DViewer");
  expect(() => renderer.renderCube(scene, cube, camera.position, 2, 1)).toThrow("far must be beyond near");
  expect(() => renderer.renderTexture(new engine.Image(), 0, 0, 1, 1, NaN)).toThrow("alpha must be a finite");
  expect(() => (renderer.ssaoRadius = NaN)).toThrow("ssaoRadius: the value must be a finite");
});
