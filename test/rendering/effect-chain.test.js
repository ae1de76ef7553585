import { pixelAt } from "../support/player.js";
import { expectColor, toLinear, toSrgb } from "../support/stage.js";
import { startEffects, worstDifference } from "./effect-stage.js";

test("effects get exposed light before the curve, and passes what the curve makes of theirs", async () => {
  const { engine, renderer, glowing, pass, centre } = await startEffects();
  glowing([8, 4, 2]);
  await centre();
  const { drawCalls } = engine.gamePlayer.stats;
  renderer.exposure = 2;
  renderer.effects = [pass("c.rgb - 4.0, 1"), pass("c.rgb / 8.0, 1")];
  expectColor(await centre(), [1, 0.5, 0]);
  renderer.passes = [pass("c.rgb / 2.0, 1")];
  expectColor(await centre(), [0.5, 0.25, 0]);
  renderer.toneMapping = "neutral";
  renderer.effects = [pass("vec3(0.54), 1")];
  expectColor(await centre(), 0.25);
  renderer.passes = [];
  renderer.effects = [new engine.Bloom({ enabled: false }), new engine.Outline()];
  await centre();
  expect(engine.gamePlayer.stats.drawCalls).toBe(drawCalls);
});

describe.each(["none", "neutral", "aces"])("with %s tone mapping, an effect that changes nothing", (toneMapping) => {
  test.each([0, 4])("leaves backgrounds and edges as they are, with %i samples", async (msaa) => {
    const { engine, scene, renderer, glowing, pass, draw, image } = await startEffects({ msaa });
    Object.assign(renderer, { toneMapping, exposure: 1.5 });
    glowing([20, 6, 0.5], 1.5).rotateZ(0.3).setPosition(-0.5, 0, 0);
    glowing([0.02, 0.3, 0.1], 1.5).rotateZ(-0.2).setPosition(0.3, 0.3, 1);
    glowing(9, 0.03, 3).rotateZ(0.1).setPosition(1.6, 0, 0);
    glowing([0.6, 0.1, 0.3], 0.6, 0.6, { transparent: true, opacity: 0.5 }).setPosition(-1, -1.6, 2);
    const far = new engine.Scene();
    far.background = new engine.ColorBackground().setColor(1, 0.9, 0);
    far.add(glowing([2, 0.5, 0.5], 0.5).rotateZ(1).setPosition(-1.5, 1.5, 0));
    const panorama = new engine.PanoramaBackground();
    panorama.setTexture(image(4, 4, () => [135, 206, 235, 255]));
    const colors = ["white", "red", "black", "#123456"].map((color) => new engine.ColorBackground().setColor(color));
    for (const background of [
      ...colors,
      new engine.HemisphereBackground(),
      panorama,
      new engine.BackgroundScene(far),
    ]) {
      scene.background = background;
      renderer.effects = [];
      const plain = await draw();
      renderer.effects = [pass("c")];
      expect(worstDifference(await draw(), plain)).toBeLessThanOrEqual(2);
    }
  });

  test("leaves alone a scene with no background: over another, on a target and in a viewer", async () => {
    const { engine, scene, camera, renderer, glowing, pass, draw } = await startEffects({ msaa: 4 });
    renderer.toneMapping = toneMapping;
    scene.background = null;
    glowing([5, 1, 0.2], 1.5).rotateZ(0.4);
    glowing([0.2, 0.9, 0.4], 0.7, 0.7, { transparent: true, opacity: 0.4 }).setPosition(-1.5, 1.5, 0);
    glowing([0.3, 0.1, 0.1], 0.7, 0.7, { blending: "additive" }).setPosition(1.5, 1.5, 0);
    const earlier = new engine.Scene();
    earlier.background = new engine.ColorBackground().setColor(0.1, 0.2, 0.5);
    const target = new engine.GLRenderTarget(48, 48);
    const area = new engine.UIArea();
    const viewer = new engine.UI3DViewer();
    area.setSize(24, 24);
    area.setOrigin(0, 40);
    viewer.setSize(24, 24);
    viewer.onRender = () => renderer.render(scene, camera, viewer);
    area.addViewer(viewer);
    engine.UIManager.add(area);
    engine.setCallback("render", () => {
      renderer.render(earlier, camera);
      renderer.render(scene, camera);
      renderer.render(scene, camera, target);
    });
    const plain = await draw();
    // Straight alpha would magnify the rounding of what is stored.
    const stored = ({ data }) => ({
      data: Array.from(data, (byte, i) => (i % 4 === 3 ? byte : toSrgb((toLinear(byte) * data[i | 3]) / 255))),
    });
    const plainTarget = stored(target.getImage());
    renderer.effects = [pass("c")];
    expect(worstDifference(await draw(), plain)).toBeLessThanOrEqual(2);
    expect(worstDifference(stored(target.getImage()), plainTarget)).toBeLessThanOrEqual(2);
  });
});

test("glass in a scene with no background shows the scene before it", async () => {
  const { engine, scene, camera, renderer, add, ambient, pass, centre } = await startEffects();
  const earlier = new engine.Scene();
  earlier.background = new engine.ColorBackground().setColor(0, 0.5, 0);
  scene.background = null;
  ambient(0);
  add("Plane", 2, 2).material = new engine.Material({ transmission: 1, roughness: 0, metalness: 0 });
  engine.setCallback("render", () => [earlier, scene].forEach((one) => renderer.render(one, camera)));
  const plain = await centre();
  expect(plain[1]).toBeGreaterThan(170);
  renderer.effects = [pass("c")];
  expect(Math.abs((await centre())[1] - plain[1])).toBeLessThanOrEqual(1);
});

describe.each([0, 4])("sceneDepth with %i samples", (msaa) => {
  test.each(["effects", "passes"])("is the distance along the view, in %s", async (list) => {
    const stage = await startEffects({ msaa });
    const { engine, renderer, glowing, pass, draw } = stage;
    glowing(1, 3).setPosition(1e6, 0, 4);
    renderer[list] = [pass("vec3(sceneDepth(uv) / 20.0), 1")];
    const cameras = [new engine.OrthographicCamera(-4, 4, 4, -4, -5, 16), new engine.PerspectiveCamera(60, 1, 0.1, 16)];
    for (stage.camera of cameras) {
      stage.camera.setPosition(1e6, 0, 10);
      const picture = await draw();
      for (const x of [32, 22]) expectColor(pixelAt(picture, x, 24), 6 / 20);
      expectColor(pixelAt(picture, 1, 1), 16 / 20);
    }
  });
});

test("a shader's own sceneDepth and pixelRatio win over the engine's", async () => {
  const { renderer, pass, centre } = await startEffects();
  const own = [
    ["vec3(sceneDepth(uv) * pixelRatio), 1", "float sceneDepth(vec2 p) { return 0.5; } const float pixelRatio = 0.5;"],
    ["vec3(sceneDepth * pixelRatio), 1", "uniform float a = 1.0, sceneDepth = 0.5;\n#define pixelRatio 0.5"],
    [
      "vec3(depth() / max(1.0, 400.0 * pixelRatio)), 1",
      "// float sceneDepth\nfloat depth() { return sceneDepth(uv); }",
    ],
  ];
  for (const [rgba, declarations] of own) {
    renderer.passes = [pass(rgba, declarations)];
    expectColor(await centre(), 0.25);
  }
});

test("a pass has its own scale, and reads tables and masks", async () => {
  const { engine, renderer, glowing, pass, centre } = await startEffects();
  const small = pass("resolution / 64.0, pixelRatio, 1", "", {}, { scale: 0.25 });
  renderer.passes = [small];
  expectColor(await centre(), 0.25);
  small.scale = 0.5;
  expectColor(await centre(), 0.5);
  const table = new engine.FloatTable(1, 2, Float32Array.of(0, 0, 0, 0, -20, 50, 0, 0));
  renderer.passes = [
    pass("texelFetch(t, ivec2(0, 1), 0).rgb / vec3(-100, 100, 1), 1", "uniform sampler2D t;", { t: table }),
  ];
  expectColor(await centre(), [0.2, 0.5, 0]);
  const mask = new engine.ObjectMask([glowing(1, 1)]);
  renderer.passes = [pass("texture(mask, uv)", "uniform sampler2D mask;", { mask })];
  expectColor(await centre(), [1, 1, 0]);
  glowing(1, 1).setPosition(0, 0, 0.1);
  expectColor(await centre(), [1, 0, 0]);
});

test("bad options are refused by name, and amounts clamp", async () => {
  const { engine, renderer } = await startEffects();
  for (const name of ["Bloom", "FXAA", "Vignette", "ColorGrade", "DepthOfField", "Outline"]) {
    expect(() => new engine[name]({ strenght: 1 })).toThrow(`new ${name}: there is no option "strenght"`);
  }
  const bloom = new engine.Bloom({ radius: 7 });
  expect(bloom.radius).toBe(1);
  expect(() => (bloom.threshold = NaN)).toThrow("Bloom.threshold: the value must be a finite number");
  expect(() => (renderer.effects = [bloom, {}])).toThrow("GLRenderer.effects: effects[1] must be a ShaderPass");
  bloom.dispose();
  expect(() => bloom.radius).toThrow("this Bloom has been disposed");
});
