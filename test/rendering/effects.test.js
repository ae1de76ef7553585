import { pixelAt } from "../support/player.js";
import { expectColor, toLinear } from "../support/stage.js";
import { startEffects, worstDifference } from "./effect-stage.js";

const reds = ({ data }) => Array.from({ length: data.length / 4 }, (_, i) => toLinear(data[4 * i]));
const sum = (values) => values.reduce((total, value) => total + value, 0);

describe("Bloom", () => {
  test("of an even picture is that picture, plus what a strength above 1 adds", async () => {
    const { engine, renderer, glowing, pass, centre } = await startEffects();
    glowing([4, 2, 1]);
    const bloom = new engine.Bloom();
    renderer.effects = [bloom, pass("c.rgb / 10.0, 1")];
    expectColor(await centre(), [0.4, 0.2, 0.1]);
    Object.assign(bloom, { strength: 3, threshold: 2 });
    expectColor(await centre(), [0.8, 0.4, 0.2]);
  });

  test("keeps the energy of a moving spark, at an odd size too", async () => {
    const { engine, renderer, pass, draw } = await startEffects({ width: 101, height: 75 });
    const spark = pass("vec3(all(equal(floor(gl_FragCoord.xy), at))) * 30.0, 1", "uniform vec2 at;");
    const bloom = new engine.Bloom({ threshold: 0, strength: 1, radius: 0.5 });
    renderer.effects = [spark, bloom];
    const beside = [];
    for (let x = 46; x < 54; x++) {
      spark.uniforms.at = [x, x - 12];
      const picture = await draw();
      expect(Math.abs(sum(reds(picture)) / 30 - 1)).toBeLessThan(0.05);
      beside.push(toLinear(pixelAt(picture, x + 6, 74 - (x - 12))[0]));
    }
    expect(Math.max(...beside) / Math.min(...beside)).toBeLessThan(1.35);
    const far = async () => pixelAt(await draw(), 53 + 16, 33)[0];
    const narrow = await far();
    bloom.radius = 0.9;
    expect(await far()).toBeGreaterThan(narrow + 3);
  });

  test("leaves no dark rim where MSAA has smoothed a bright edge", async () => {
    const { engine, renderer, glowing, draw } = await startEffects({ msaa: 4 });
    glowing(30, 1).rotateZ(0.3);
    const lit = reds(await draw());
    renderer.effects = [new engine.Bloom()];
    expect(Math.min(...reds(await draw()).filter((_, i) => lit[i] > 0))).toBeGreaterThan(0.9);
  });

  test("leaves alone what is below its threshold, and spreads no NaN", async () => {
    const { engine, renderer, glowing, pass, draw, at } = await startEffects();
    glowing(0.9, 1);
    const plain = await draw();
    renderer.effects = [new engine.Bloom()];
    expect(worstDifference(await draw(), plain)).toBeLessThanOrEqual(1);
    const spoil = pass(
      "gl_FragCoord.x + gl_FragCoord.y < 2.0 ? vec4(uintBitsToFloat(bits << 8)) : c",
      "uniform uint bits;",
    );
    renderer.effects.unshift(spoil);
    spoil.uniforms.bits = 0x7fc000;
    expect(worstDifference(await draw(), plain)).toBeLessThanOrEqual(1);
    spoil.uniforms.bits = 0x7f8000;
    renderer.effects[1].radius = 0;
    await draw();
    expectColor(at(0, 0), 0.9);
  });
});

test("Vignette follows its formula", async () => {
  const { engine, renderer, glowing, draw } = await startEffects();
  glowing(0.8);
  const vignette = new engine.Vignette({ strength: 0.9, radius: 0.2, softness: 0.7 });
  vignette.color = "blue";
  renderer.effects = [vignette];
  const picture = await draw();
  for (const [x, y] of [
    [32, 32],
    [10, 40],
    [50, 8],
    [0, 0],
  ]) {
    const t = Math.min(Math.max(((Math.hypot(x - 31.5, y - 31.5) / 64) * Math.SQRT2 - 0.2) / 0.7, 0), 1);
    const share = 0.9 * t * t * (3 - 2 * t);
    expectColor(
      pixelAt(picture, x, y),
      [0, 0, 1].map((tint) => 0.8 + share * (tint - 0.8)),
    );
  }
});

test("ColorGrade follows its formula", async () => {
  const { engine, renderer, glowing, centre } = await startEffects();
  const light = [2, 0.8, 0.3];
  glowing(light);
  const grade = new engine.ColorGrade();
  renderer.effects = [grade];
  expectColor(await centre(), light);
  Object.assign(grade, {
    exposure: -2,
    temperature: -0.5,
    contrast: 1.3,
    saturation: 0.6,
    tint: { r: 1, g: 0.9, b: 1 },
  });
  const luminance = ([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b;
  const warmth = [2 ** -0.25, 1, 2 ** 0.25];
  const lit = light.map((value, i) => ((value / 4) * [1, 0.9, 1][i] * warmth[i]) / luminance(warmth));
  const steep = lit.map((value) => 0.18 * (value / 0.18) ** 1.3);
  expectColor(
    await centre(),
    steep.map((value) => luminance(steep) + 0.6 * (value - luminance(steep))),
  );
});

test.each([1, 50])("FXAA brings a slanted edge of light %i near its true coverage", async (light) => {
  const { engine, renderer, pass, draw } = await startEffects();
  const edge = pass(`vec3(gl_FragCoord.y < 28.0 + gl_FragCoord.x / 8.0) * ${light}.0, 1`);
  const error = async () => {
    const values = reds(await draw());
    const covered = (i) => Math.min(Math.max(28 + ((i % 64) + 0.5) / 8 - (63 - (i >> 6)), 0), 1);
    return sum(values.map((value, i) => (i % 64 < 8 || i % 64 >= 56 ? 0 : Math.abs(value - covered(i)))));
  };
  renderer.effects = [edge];
  const jagged = await error();
  renderer.effects.push(new engine.FXAA({ subpixel: 0 }));
  expect(await error()).toBeLessThan(0.15 * jagged);
});

test("DepthOfField spreads an edge over the circle of a thin lens, and keeps the focus sharp", async () => {
  const { engine, renderer, glowing, draw } = await startEffects({ width: 128, height: 128 });
  glowing(0, 8).setPosition(0, 0, -10.01);
  glowing(1, 4, 8).setPosition(-2, 0, -10);
  glowing([0, 1, 0], 1).setPosition(0, 1.2, 0);
  const lens = new engine.DepthOfField({ focus: 10, aperture: 0.125, maxBlur: 0.08 });
  renderer.effects = [lens];
  const radius = 0.125 * (1 - 10 / 20) * 128;
  let picture = await draw();
  for (const x of [54, 59, 62, 65, 68, 73]) {
    const t = Math.min(Math.max((x + 0.5 - 64) / radius, -1), 1);
    const segment = (Math.acos(t) - t * Math.sqrt(1 - t * t)) / Math.PI;
    expect(Math.abs(toLinear(pixelAt(picture, x, 100)[0]) - segment)).toBeLessThan(0.05);
  }
  expectColor(pixelAt(picture, 48, 25), [0, 1, 0]);
  expectColor(pixelAt(picture, 80, 25), 0);
  lens.range = 11;
  picture = await draw();
  expectColor(pixelAt(picture, 63, 100), 1);
  expectColor(pixelAt(picture, 64, 100), 0);
});

describe("Outline", () => {
  test.each([0, 4])("is the band within its thickness of a group, with %i samples", async (msaa) => {
    const { engine, scene, renderer, glowing, draw, at } = await startEffects({ msaa });
    const group = new engine.Object3D().add(glowing([0, 0, 1], 1));
    scene.add(group);
    const outline = new engine.Outline({ objects: [group], color: "red", thickness: 4 });
    renderer.effects = [outline];
    const beyond = (x) => Math.max(24 - x, x - 39, 0);
    reds(await draw()).forEach((red, i) => {
      const distance = Math.hypot(beyond(i % 64), beyond(i >> 6));
      expect(Math.abs(red - (distance === 0 ? 0 : Math.min(Math.max(5 - distance, 0), 1)))).toBeLessThan(0.01);
    });
    glowing(0, 3).setPosition(0, 0, 1);
    expect(sum(reds(await draw()))).toBe(0);
    outline.throughWalls = true;
    await draw();
    expectColor(at(0.6, 0), [1, 0, 0]);
    group.dispose();
    expect(sum(reds(await draw()))).toBe(0);
  });

  test("follows a skinned model's pose, by the model or by a node", async () => {
    const { engine, scene, camera, renderer, draw } = await startEffects();
    const fox = engine.gltfLoader.loadModelFromFile("assets/models/fox.glb");
    scene.add(fox.playAnimation("Dance", { time: 0.6 }));
    fox.updateAnimation(0);
    scene.background.setColor(0, 0, 1);
    camera.setPosition(0, 0.8, 10);
    const { data } = await draw();
    const isFox = (i) => data[4 * i + 2] < 128;
    let top = fox.nodes[0];
    while (top.parent !== fox) top = top.parent;
    for (const objects of [[fox], fox.nodes.filter((node) => node.parent === top.parent)]) {
      renderer.effects = [new engine.Outline({ objects, color: "red", thickness: 1 })];
      const lined = reds(await draw()).map((red) => red > 0.99);
      expect(lined.filter(Boolean).length).toBeGreaterThan(30);
      expect(lined).toEqual(lined.map((_, i) => !isFox(i) && [-1, 1, -64, 64].some((step) => isFox(i + step))));
    }
  });
});
