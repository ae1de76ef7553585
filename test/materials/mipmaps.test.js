import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PNG } from "pngjs";
import { GltfBuilder } from "../support/gltf-builder.js";
import { writeHdr } from "../support/hdr.js";
import { seeded } from "../support/seeded.js";
import { expectColor, startStage, toLinear } from "../support/stage.js";

const pixelsOf = ({ data }) => Array.from({ length: data.length / 4 }, (_, i) => data.subarray(4 * i, 4 * i + 3));
const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const card = (stage, map, settings) =>
  Object.assign(stage.add("Plane", 4, 4).setColorTexture(map), { unlit: true }, settings);

function canvasOf({ engine }, image) {
  const canvas = new engine.OffscreenCanvas(image.width, image.height);
  const context = canvas.getContext("2d");
  const pixels = context.createImageData(image.width, image.height);
  pixels.data.set(image.data);
  context.putImageData(pixels, 0, 0);
  return canvas;
}

function targetOf({ engine, renderer }, image) {
  const target = new engine.GLRenderTarget(image.width, image.height, false);
  renderer.renderTexture(image, 0, 0, image.width, image.height, 1, target);
  return target;
}

function sprite({ engine, scene }, map, alphaTest = 0) {
  const made = new engine.Sprite().setScale(4, 4, 1);
  Object.assign(made.material, { map, alphaTest });
  scene.add(made);
}

function gltfCard({ width, height, data }, material) {
  const file = new GltfBuilder({ extensionsUsed: ["KHR_materials_unlit"] });
  const index = file.texture(PNG.sync.write({ width, height, data: Buffer.from(data) }));
  const attributes = {
    POSITION: file.accessor("VEC3", [-2, -2, 0, 2, -2, 0, -2, 2, 0, 2, 2, 0]),
    TEXCOORD_0: file.accessor("VEC2", [0, 1, 1, 1, 0, 0, 1, 0]),
  };
  const look = { pbrMetallicRoughness: { baseColorTexture: { index } }, extensions: { KHR_materials_unlit: {} } };
  file.meshNode({ attributes, mode: 5, material: file.add("materials", { ...look, ...material }) });
  return file.glb();
}

async function loadAsync(stage, bytes) {
  const folder = mkdtempSync(join(tmpdir(), "mipmaps-"));
  writeFileSync(join(folder, "card.glb"), bytes);
  let isLoaded = false;
  const loading = stage.engine.gltfLoader.loadModelAsync(join(folder, "card.glb")).finally(() => (isLoaded = true));
  while (!isLoaded) await stage.draw();
  rmSync(folder, { recursive: true });
  return loading;
}

describe.each([
  [3, 3],
  [7, 1],
  [1, 11],
  [63, 30],
  [100, 255],
  [1023, 259],
])("the last mipmap of %d×%d texels, bright on two edges, is their mean", (width, height) => {
  const [across, down] = [Math.ceil(width / 5), Math.floor(height / 5)];
  const isBright = (x, y) => x >= width - across || y < down;
  const mean = 1 - (1 - across / width) * (1 - down / height);
  const imageOf = (stage, alpha = 255) =>
    stage.image(width, height, (x, y) => (isBright(x, y) ? [255, 255, 255, 255] : [0, 0, 0, alpha]));
  const hdrOf = ({ engine }) =>
    engine.HDRImageLoader.loadMemory(writeHdr(width, height, (x, y) => Array(3).fill(isBright(x, y) ? 1 : 0)));

  test.each([
    ["an image", (stage) => card(stage, imageOf(stage))],
    ["a blended image", (stage) => card(stage, imageOf(stage, 0), { transparent: true })],
    ["a canvas", (stage) => card(stage, canvasOf(stage, imageOf(stage)))],
    ["a render target", (stage) => card(stage, targetOf(stage, imageOf(stage)))],
    ["a sprite", (stage) => sprite(stage, imageOf(stage))],
    ["an HDR image", (stage) => card(stage, targetOf(stage, hdrOf(stage)))],
  ])("in %s", async (_, show) => {
    const stage = await startStage({ width: 1, height: 1 });
    show(stage);
    stage.camera = new stage.engine.OrthographicCamera(-8, 8, 8, -8).setPosition(0, 0, 10);
    await stage.draw();
    expectColor(stage.at(0, 0), mean, 3);
  });
});

test.each([3, 15, 50])("the last mipmap of a cube's face of %d texels is their mean", async (side) => {
  const stage = await startStage({ width: 1, height: 1 });
  const { engine } = stage;
  const face = writeHdr(side, side, (x, y) => Array(3).fill(x % (side - 1) === 0 || y % (side - 1) === 0 ? 1 : 0));
  const cube = engine.HDRImageLoader.loadCubeFromMemory(...Array(6).fill(face));
  stage.scene.background = new engine.CubeBackground().setCubemap(cube);
  stage.camera = new engine.PerspectiveCamera(170);
  await stage.draw();
  expectColor(stage.at(0, 0), 1 - (1 - 2 / side) ** 2, 3);
});

describe("cut-outs", () => {
  /** Green leaves of 4×4 texels and of any alpha, among black clear texels, and the share that passes a cutoff. */
  function leaves(stage, seed, cutoff) {
    const random = seeded(seed);
    const [width, height] = seed % 2 ? [512, 512] : [603, 410];
    const density = random.between(0.25, 0.8);
    const alphas = Array.from({ length: 160 * 160 }, () =>
      random() < density ? Math.min(255, 400 * random()) | 0 : 0,
    );
    const alphaAt = (x, y) => alphas[(y >> 2) * 160 + (x >> 2)];
    const image = stage.image(width, height, (x, y) => (alphaAt(x, y) ? [60, 220, 40, alphaAt(x, y)] : [0, 0, 0, 0]));
    const all = Array.from({ length: width * height }, (_, i) => image.data[4 * i + 3] / 255);
    return { image, share: meanOf(all.map((alpha) => alpha >= cutoff)), opacity: meanOf(all) };
  }
  const masked = (image, alphaCutoff) => gltfCard(image, { alphaMode: "MASK", alphaCutoff });

  describe.each([
    ["a SimpleModel", (stage, image, alphaTest) => card(stage, image, { alphaTest })],
    ["a canvas", (stage, image, alphaTest) => card(stage, canvasOf(stage, image), { alphaTest })],
    ["a sprite", sprite],
    ["a glTF", ({ scene, engine }, ...rest) => scene.add(engine.gltfLoader.loadModelFromMemory(masked(...rest)))],
    ["an async glTF", async (stage, ...rest) => stage.scene.add(await loadAsync(stage, masked(...rest)))],
  ])("on %s", (kind, show) => {
    test.each([
      [0.1, 48],
      [0.5, 33],
      [0.9, 64],
    ])("keep their share and colour at a cutoff of %d in %d pixels", async (cutoff, side) => {
      const stage = await startStage({ width: side, height: side });
      stage.scene.background.setColor(0, 0, 1);
      const { image, share } = leaves(stage, kind.length + side, cutoff);
      await show(stage, image, cutoff);
      const covered = pixelsOf(await stage.draw()).filter(([, green]) => green > 0);
      expect(Math.abs(covered.length / side ** 2 - share)).toBeLessThan(0.04);
      // A sprite blends as well, with a blue whose share shows how much.
      const green = covered.map(([, g, b]) => (toLinear(g) * (1 - toLinear(40))) / (1 - toLinear(b)));
      expect(Math.abs(meanOf(green) - toLinear(220))).toBeLessThan(0.02);
    });
  });

  test("one image serves a blended, a cut and an opaque material, and is still whole", async () => {
    const stage = await startStage({ width: 32, height: 32 });
    const { image, opacity } = leaves(stage, 2, 0);
    const model = card(stage, image, { transparent: true });
    const green = meanOf(pixelsOf(await stage.draw()).map(([, g]) => toLinear(g)));
    expect(green).toBeCloseTo(opacity * toLinear(220), 2);

    model.setColorTexture(stage.image(64, 64, (x) => (x < 32 ? [255, 0, 0, 0] : [0, 255, 0, 255])));
    for (const settings of [{ transparent: false, alphaTest: 0.5 }, { alphaTest: 0 }, { transparent: true }]) {
      Object.assign(model, settings);
      await stage.draw();
      expectColor(stage.at(-1, 0), settings.alphaTest === 0 ? [1, 0, 0] : 0);
      expectColor(stage.at(1, 0), [0, 1, 0]);
    }
  });

  test.each([4, 8, 10, 16])("a fence with a wire in each %d texels neither vanishes nor closes", async (period) => {
    const stage = await startStage();
    const fence = stage.image(1024, 64, (x) => [255, 255, 255, x % period < period / 4 ? 255 : 0]);
    card(stage, fence, { alphaTest: 0.5 });
    const share = meanOf(pixelsOf(await stage.draw()).map(([red]) => red / 255));
    expect(Math.abs(share - Math.ceil(period / 4) / period)).toBeLessThan(0.06);
  });

  test.each([0.2, 0.8])("cast a shadow of their share at a cutoff of %d", async (alphaTest) => {
    const stage = await startStage();
    const { image, share } = leaves(stage, 5, alphaTest);
    card(stage, image, { alphaTest, doubleSided: true }).setPosition(0, 0, 3).setScale(1.2, 1.2, 1);
    stage.add("Plane", 4, 4);
    stage.camera.setPosition(0, 0, 1);
    const sun = stage.sun([0, 0, 10], 2);
    const light = async () => meanOf(pixelsOf(await stage.draw()).map(([red]) => toLinear(red)));
    const full = await light();
    sun.setShadow(true, 64, 64);
    expect(Math.abs(1 - (await light()) / full - share)).toBeLessThan(0.04);
  });
});
