import * as THREE from "three";
import { expectColor, startStage, toLinear } from "../support/stage.js";

let stage, Material, Texture;
beforeEach(async () => ({ Material, Texture } = (stage = await startStage()).engine));

const SIDE = 4;
const texel = (x, y) => [40 + 70 * x, 40 + 70 * y, 200, 255];
const grid = () => stage.image(SIDE, SIDE, texel);
const WRAPS = { repeat: THREE.RepeatWrapping, clamp: THREE.ClampToEdgeWrapping, mirror: THREE.MirroredRepeatWrapping };

function plane() {
  return Object.assign(stage.add("Plane", 4, 4), { unlit: true });
}

function sprite() {
  const made = new stage.engine.Sprite().setScale(4, 4, 1);
  stage.scene.add(made);
  return made;
}

/** Compares the view, which one surface fills, with where three.js would read `grid`. */
async function expectLaidOut({ wrap = "repeat", repeat = [1, 1], offset = [0, 0], rotation = 0 }) {
  const theirs = Object.assign(new THREE.Texture(), { wrapS: WRAPS[wrap], wrapT: WRAPS[wrap], rotation });
  theirs.repeat.fromArray(repeat);
  theirs.offset.fromArray(offset);
  theirs.updateMatrix();
  const { width, height, data } = await stage.draw();
  const seen = new Set();
  for (let y = 2; y < height - 2; y++) {
    for (let x = 2; x < width - 2; x++) {
      const reads = [0, 1, 2, 3].map((corner) => {
        const uv = theirs.transformUv(new THREE.Vector2((x + (corner & 1)) / width, 1 - (y + (corner >> 1)) / height));
        return texel(...uv.toArray().map((share) => Math.min(Math.floor(share * SIDE), SIDE - 1)));
      });
      if (new Set(reads.map(String)).size > 1) continue;
      seen.add(String(reads[0]));
      expectColor(data.subarray(4 * (y * width + x)), reads[0].slice(0, 3).map(toLinear));
    }
  }
  expect(seen.size).toBeGreaterThan(3);
}

const LAYOUTS = [
  {},
  { repeat: [3, 2] },
  { wrap: "mirror", repeat: [2.5, -2], offset: [0.3, -0.2] },
  { wrap: "clamp", repeat: [2, 2], offset: [-0.5, -0.25] },
  { repeat: [1.5, 2.5], offset: [0.1, 0.7], rotation: 0.6 },
];

describe.each([
  ["a model", (texture) => plane().setColorTexture(texture)],
  ["a sprite", (texture) => sprite().setTexture(texture)],
])("on %s", (_, show) => {
  test.each(LAYOUTS)("%j lies as in three.js", async (layout) => {
    show(new Texture(grid(), { filter: "nearest", ...layout }));
    await expectLaidOut(layout);
  });

  test("each setting is live, and the last stays when the texture is disposed", async () => {
    const texture = new Texture(grid());
    show(texture);
    await stage.draw();
    Object.assign(texture, { filter: "nearest", wrap: "mirror", repeat: [2, 1], rotation: -0.3 });
    texture.offset.x += 0.4;
    texture.repeat[1] = 3;
    expect([...texture.repeat, ...texture.offset, texture.width]).toEqual([2, 3, 0.4, 0, SIDE]);
    texture.dispose();
    await expectLaidOut({ wrap: "mirror", repeat: [2, 3], offset: [0.4, 0], rotation: -0.3 });
  });
});

test("a bare image is clamped, and its map is then a texture to change", async () => {
  const uvs = [0, 0, 2, 0, 0, 2, 2, 2];
  const positions = [-2, -2, 0, 2, -2, 0, -2, 2, 0, 2, 2, 0];
  const model = plane().setGeometry({ positions, uvs, indices: [0, 1, 2, 2, 1, 3] });
  const { map } = model.setColorTexture(grid()).material;
  expect([map.wrap, map === model.material.map]).toEqual(["clamp", true]);
  map.filter = "nearest";
  const clone = model.clone();
  await expectLaidOut({ wrap: "clamp", repeat: [2, 2] });
  map.wrap = "repeat";
  await expectLaidOut({ repeat: [2, 2] });
  expect(clone.material.map.wrap).toBe("clamp");
});

test("it follows a canvas and a render target, and takes another source", async () => {
  const { engine } = stage;
  const canvas = new engine.OffscreenCanvas(2, 2);
  const texture = new Texture(canvas, { repeat: [3, 3] });
  plane().setColorTexture(texture);
  await stage.draw();
  Object.assign(canvas.getContext("2d"), { fillStyle: "#0f0" }).fillRect(0, 0, 2, 2);
  await stage.draw();
  expectColor(stage.at(1, 1), [0, 1, 0]);

  const target = new engine.GLRenderTarget(8, 4);
  texture.setSource(target);
  const blue = Object.assign(new engine.Scene(), { background: new engine.ColorBackground().setColor(0, 0, 1) });
  stage.renderer.render(blue, stage.camera, target);
  await stage.draw();
  expectColor(stage.at(1, 1), [0, 0, 1]);
  expect([texture.width, texture.height]).toEqual([8, 4]);
});

test("a shader pass reads it with its wrap and filter", async () => {
  const texture = new Texture(grid(), { filter: "nearest", wrap: "mirror" });
  const glsl = "uniform sampler2D tiles; void main() { outColor = texture(tiles, uv * 3.0); }";
  stage.renderer.passes = [new stage.engine.ShaderPass(glsl, { tiles: texture })];
  await expectLaidOut({ wrap: "mirror", repeat: [3, 3] });
});

test("it goes wherever else an image does", async () => {
  const { engine } = stage;
  const texture = new Texture(stage.image(2, 2, () => [255, 0, 255, 255]));
  stage.scene.background = new engine.PanoramaBackground().setTexture(texture);
  await stage.draw();
  expectColor(stage.at(0, 0), [1, 0, 1]);
  const context = new engine.OffscreenCanvas(2, 2).getContext("2d");
  context.drawImage(texture, 0, 0);
  expect([...context.getImageData(1, 1, 1, 1).data]).toEqual([255, 0, 255, 255]);
  const element = new engine.UIImage();
  element.setImage(texture);
  expect([...element.size]).toEqual([2, 2]);
});

test("anisotropy keeps stripes that a slant would blur", async () => {
  const stripes = stage.image(64, 64, (x) => (x % 16 < 8 ? [255, 255, 255, 255] : [0, 0, 0, 255]));
  const texture = new Texture(stripes, { repeat: [1, 16] });
  plane().setColorTexture(texture);
  const contrast = async () => (await stage.draw(), stage.at(-1.75, 0)[0] - stage.at(-1.25, 0)[0]);
  expect(await contrast()).toBeLessThan(20);
  texture.anisotropy = 99;
  expect(texture.anisotropy).toBe(16);
  expect(await contrast()).toBeGreaterThan(150);
});

test("scrolling the texture of an opaque caster redraws no shadow, and that of a cut-out does", async () => {
  stage.sun([1, 2, 3]).setShadow(true, 64, 64);
  const map = new Texture(grid());
  const material = (stage.add("Box", 1, 1, 1).material = new Material({ map }));
  const texelsAfterScrolling = async () => {
    await stage.draw();
    map.offset.x += 0.1;
    await stage.draw();
    return stage.engine.gamePlayer.stats.shadowTexels;
  };
  expect(await texelsAfterScrolling()).toBe(0);
  material.alphaTest = 0.5;
  expect(await texelsAfterScrolling()).toBeGreaterThan(0);
});

test.each([
  [() => new Texture("wood.png"), /new Texture: source must be an Image/],
  [() => new Texture(grid(), { wrapS: 1 }), /no option "wrapS"; it takes wrap, repeat/],
  [() => new Texture(grid(), { wrap: "tile" }), /wrap must be one of "repeat", "clamp", "mirror"/],
  [() => new Texture(grid(), { repeat: 4 }), /repeat must be \[u, v\]/],
  [() => (new Texture(grid()).offset = [0, NaN]), /Texture.offset: v of the value must be a finite number/],
  [() => (new Texture(grid()).filter = undefined), /Texture.filter: the value must be one of/],
])("bad input is refused: %#", (misuse, message) => expect(misuse).toThrow(message));
