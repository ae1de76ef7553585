import { Vector3 } from "three";
import { integrate, specularLobe } from "../support/brdf.js";
import { writeHdr } from "../support/hdr.js";
import { expectColor, startStage, toLinear } from "../support/stage.js";

/** three.js's orientation: the middle lies towards +x, and the right half towards +z. */
function directionOf(u, v) {
  const [around, down] = [2 * Math.PI * (u - 0.5), Math.PI * v];
  return new Vector3(Math.cos(around) * Math.sin(down), Math.cos(down), Math.sin(around) * Math.sin(down));
}

const panorama = (lightFrom, options) =>
  writeHdr(256, 128, (x, y) => lightFrom(directionOf((x + 0.5) / 256, (y + 0.5) / 128)), options);
const rainbow = (direction) => [...direction].map((value) => 0.4 + 0.3 * value);

function lightWith(stage, file) {
  const { EnvironmentMapCreator, HDRImageLoader } = stage.engine;
  return (stage.scene.indirectLight = new EnvironmentMapCreator().create(HDRImageLoader.loadMemory(file)));
}

/** Draws a plane that faces `normal`, seen head-on. */
async function facing(stage, plane, normal) {
  plane.lookAt(normal);
  stage.camera.setPosition(normal.clone().multiplyScalar(10)).lookAt(0, 0, 0);
  await stage.draw();
  return stage.at(0, 0);
}

const DIRECTIONS = [
  [1, 0, 0],
  [-1, 0, 0.001],
  [0.2, 1, 0],
  [0, -1, 0.3],
  [0, 0.5, 1],
  [1, 1, -1],
].map((xyz) => new Vector3(...xyz).normalize());

test.each([
  ["plain", {}],
  ["packed", { packed: true }],
  ["with its first line twice, and comments", { header: "#?RADIANCE\n#?RADIANCE\n# made by hand\nGAMMA=1\n" }],
])("a panorama from a .hdr that is %s shows the light of each direction", async (_, options) => {
  const stage = await startStage({ width: 33, height: 33 });
  const image = stage.engine.HDRImageLoader.loadMemory(panorama(rainbow, options));
  stage.scene.background = new stage.engine.PanoramaBackground().setTexture(image);
  stage.camera = new stage.engine.PerspectiveCamera(20);
  for (const direction of DIRECTIONS) {
    stage.camera.lookAt(direction);
    await stage.draw();
    expectColor(stage.at(0, 0), rainbow(direction), 3);
  }
});

test("a mirror shows the sky, and a matte surface its cosine average", async () => {
  const stage = await startStage();
  lightWith(stage, panorama(rainbow));
  const plane = stage.add("Plane", 4, 4);
  for (const normal of DIRECTIONS) {
    expectColor(await facing(stage, Object.assign(plane, { metalness: 1, roughness: 0 }), normal), rainbow(normal), 3);
    const average = rainbow(normal.clone().multiplyScalar(2 / 3));
    expectColor(await facing(stage, Object.assign(plane, { metalness: 0, roughness: 1 }), normal), average, 3);
  }
});

test("a rough metal spreads a patch of sky by the GGX lobe", async () => {
  const stage = await startStage();
  lightWith(
    stage,
    panorama(({ z }) => Array(3).fill(z > 0.8 ? 1 : 0)),
  );
  const up = new Vector3(0, 0, 1);
  const plane = Object.assign(stage.add("Plane", 4, 4), { metalness: 1 });
  for (const roughness of [0.35, 0.5, 0.7]) {
    const lobe = (light) => specularLobe(up, light, roughness);
    const [inPatch, single] = [integrate((light) => (light.z > 0.8 ? lobe(light) : 0), 400), integrate(lobe, 400)];
    // What bounces more than once comes evenly, and the patch is 0.36 of the cosine's weight.
    const shown = await facing(stage, Object.assign(plane, { roughness }), up);
    expect(Math.abs(toLinear(shown[0]) - (inPatch + (1 - single) * 0.36))).toBeLessThan(0.05);
  }
});

test("a sun above the range of half floats gives all its light", async () => {
  const stage = await startStage();
  const sun = 2 ** 22;
  const file = writeHdr(256, 128, (x, y) => Array(3).fill(x === 150 && y === 50 ? sun : 0));
  const solidAngle = (Math.PI / 128) ** 2 * Math.sin((50.5 * Math.PI) / 128);
  lightWith(stage, file).intensity = 0.5 / ((sun * solidAngle) / Math.PI);
  const towards = directionOf(150.5 / 256, 50.5 / 128);
  const plane = stage.add("Plane", 4, 4);
  expect(toLinear((await facing(stage, plane, towards))[0])).toBeCloseTo(0.5, 1);
  expectColor(await facing(stage, plane, towards.negate()), 0);
});

test("cubes, their backgrounds and plain images are sources too", async () => {
  const stage = await startStage();
  const { HDRImageLoader, CubeBackground, EnvironmentMapCreator } = stage.engine;
  const cube = HDRImageLoader.loadCubeFromMemory(
    [0, 1, 2, 3, 4, 5].map((face) => writeHdr(4, 4, () => [face / 8, 0.5, 0])),
  );
  const mirror = Object.assign(stage.add("Plane", 4, 4), { metalness: 1, roughness: 0 });
  for (const [source, expected] of [
    [new CubeBackground().setCubemap(cube), [5 / 8, 0.5, 0]],
    [stage.image(8, 4, () => [188, 255, 255, 255]), [0.503, 1, 1]],
  ]) {
    stage.scene.indirectLight = new EnvironmentMapCreator().create(source);
    source.dispose();
    expectColor(await facing(stage, mirror, new Vector3(0, 0, -1)), expected, 2);
  }
  expect(() => new EnvironmentMapCreator().create(new CubeBackground())).toThrow(/create: source.*has its picture/);
});

test.each([
  ["truncated", writeHdr(16, 16, () => [1, 1, 1]).subarray(0, -9)],
  ["truncated", writeHdr(16, 16, () => [1, 1, 1], { size: "-Y 8000 +X 16000" })],
  ["from 1x1 to 16384x8192", writeHdr(1, 1, () => [1, 1, 1], { size: "-Y 999999 +X 999999" })],
  ["damaged", writeHdr(16, 1, () => [1, 1, 1], { packed: true }).fill(255, 51)],
  ["an OpenEXR image", Buffer.from("v/1\x01....")],
])("a bad .hdr is refused as %s", async (cause, bytes) => {
  const { engine } = await startStage();
  expect(() => engine.HDRImageLoader.loadMemory(bytes)).toThrow(cause);
});

test("tone mapping and exposure follow their formulas, and leave a colour background alone", async () => {
  const stage = await startStage();
  stage.scene.background.setColor(0.5, 0.5, 0.5);
  stage.ambient();
  stage.add("Plane", 2, 2);
  const hill = (v) => (v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.432951) + 0.238081);
  for (const [toneMapping, exposure, expected] of [
    ["none", 0.25, 0.25],
    ["neutral", 0.5, 0.46],
    ["neutral", 2, 1 - 0.24 ** 2 / (1.96 + 0.24 - 0.76)],
    ["aces", 0.3, hill(0.5)],
    ["aces", 3, hill(5)],
  ]) {
    Object.assign(stage.renderer, { toneMapping, exposure });
    await stage.draw();
    expectColor(stage.at(0, 0), expected);
    expectColor(stage.at(1.5, 0), 0.5);
  }
});
