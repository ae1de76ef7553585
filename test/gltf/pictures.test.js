import { basename, extname } from "node:path";
import { assertPicturesMatch, countDrawnBlocks, readPng } from "../support/compare.js";
import { startPlayer } from "../support/player.js";
import { publicCases, publicPath, requiredExtensions, testEachCase, testWithPublicFiles } from "./public-cases.js";

/** The stage's background, as sRGB bytes. */
const BACKGROUND = [63, 89, 124];

const expecting = (outcome) => publicCases.filter((entry) => entry.expect === outcome);

/** Draws the entry on the stage that the README of the public files describes. */
async function draw({ file, camera: view, animation }) {
  const player = await startPlayer({ width: 256, height: 256, msaa: 4 });
  const engine = player.globals;

  const scene = new engine.Scene();
  scene.background = new engine.ColorBackground();
  scene.background.setColor(0.05, 0.1, 0.2);
  scene.indirectLight = new engine.AmbientLight();
  scene.indirectLight.setColor(0.4, 0.4, 0.4);
  const light = new engine.DirectionalLight();
  light.intensity = 2;
  light.setPosition(-1, 2, 3);
  scene.add(light);

  const model = engine.gltfLoader.loadModelFromFile(publicPath(file));
  scene.add(model);
  if (animation) {
    model.playAnimation(animation.clip, { time: animation.time, speed: 0 });
    model.updateAnimation();
  }

  const camera = new engine.PerspectiveCamera(45, 1, view.near, view.far);
  camera.setPosition(...view.position);
  camera.lookAt(...view.target);
  const renderer = new engine.GLRenderer();
  engine.setCallback("render", () => renderer.render(scene, camera));
  await player.step();
  expect(engine.getGLError()).toBe(0);
  return player.readPixels();
}

testEachCase("matches its picture", expecting("match"), async (entry) => {
  const name = `gltf/${basename(entry.file, extname(entry.file))}`;
  assertPicturesMatch(await draw(entry), readPng(publicPath(entry.picture)), { name, background: BACKGROUND });
});

testEachCase("loads and draws", expecting("draw"), async (entry) => {
  expect(countDrawnBlocks(await draw(entry), BACKGROUND)).toBeGreaterThan(0);
});

testEachCase("is refused", expecting("refuse"), async (entry) => {
  const { gltfLoader } = (await startPlayer()).globals;
  expect(() => gltfLoader.loadModelFromFile(publicPath(entry.file))).toThrow(
    requiredExtensions(entry)[0] ?? /glTF 2\.1/,
  );
});

testWithPublicFiles("the helmet under an HDR panorama matches its picture", async () => {
  const player = await startPlayer({ width: 1280, height: 720 });
  const engine = player.globals;
  const scene = new engine.Scene().add(engine.gltfLoader.loadModelFromFile(publicPath("models/DamagedHelmet.glb")));
  scene.background = new engine.ColorBackground().setColor(0.05, 0.1, 0.2);
  const garden = engine.HDRImageLoader.loadFile(publicPath("../environments/chinese_garden_1k.hdr"));
  scene.indirectLight = new engine.EnvironmentMapCreator().create(garden);
  const camera = new engine.PerspectiveCamera(45, 1280 / 720, 1, 1000);
  new engine.GLRenderer().render(scene, camera.setPosition(3 * Math.sin(0.24), 0, 3 * Math.cos(0.24)).lookAt(0, 0, 0));
  const expected = readPng(publicPath("../workloads/helmet.png"));
  assertPicturesMatch(player.readPixels(), expected, { name: "gltf/helmet", background: BACKGROUND });
});
