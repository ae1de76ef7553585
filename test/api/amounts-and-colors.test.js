import { Color } from "three";
import { pixelAt, startPlayer } from "../support/player.js";
import { expectColor, startStage, toLinear } from "../support/stage.js";

const SOUND = "assets/sounds/gem.wav";
const make = (name) => (engine) => new engine[name]();
const music = (engine) => new engine.MMAudio(SOUND);
const voice = (engine) => new engine.Sound(SOUND).play();
const environment = (engine) => new engine.EnvironmentMapCreator().create(new engine.Image(8, 4));
const start = () => startPlayer({ root: process.cwd() });

describe("amounts", () => {
  const HUGE = 1e9;

  test.each(
    [
      ["AmbientLight", "intensity", 0, HUGE],
      ["HemisphereLight", "intensity", 0, HUGE],
      ["DirectionalLight", "intensity", 0, HUGE],
      ["EnvironmentMap", "intensity", 0, HUGE, environment],
      ["PointLight", "distance", 0, HUGE],
      ["PointLight", "decay", 0, 8],
      ["SpotLight", "angle", 0.001, Math.PI / 2],
      ["SpotLight", "penumbra", 0, 1],
      ["Fog", "density", 0, 1],
      ["Fog", "minStep", 1e-6, HUGE],
      ["GLRenderer", "exposure", 0, HUGE],
      ["GLRenderer", "ssaoRadius", 0, HUGE],
      ["ProbeGrid", "normalBias", 0, HUGE],
      ["UIArea", "scale", 0.01, 100],
      ["MMAudio", "volume", 0, 16, music],
      ["Voice", "volume", 0, 16, voice],
      ["Voice", "pitch", 0.01, 16, voice],
    ].map(([name, key, least, most, create = make(name)]) => [name, key, least, most, create]),
  )("%s.%s is clamped to %d and %d", async (_, key, least, most, create) => {
    const object = create((await start()).globals);
    const written = (value) => Object.assign(object, { [key]: value })[key];
    expect([-0.01, 0.5, HUGE].map(written)).toEqual([least, 0.5, most]);
    for (const wrong of [NaN, Infinity, "1", null]) expect(() => written(wrong)).toThrow(`${key}`);
    expect(object[key]).toBe(most);
  });

  test.each([
    ["UIArea", "size"],
    ["UIPanel", "size"],
    ["UIButton", "size"],
    ["UIScrollViewer", "contentSize"],
  ])("%s.%s does not go below 0", async (name, key) => {
    const object = new (await start()).globals[name]();
    object[key] = { x: -1, y: 5 };
    expect({ ...object[key] }).toEqual({ x: 0, y: 5 });
    object[key].y -= 6;
    expect(object[key].y).toBe(0);
    expect(() => (object[key].x = NaN)).toThrow("finite number");
  });

  test("a frame is drawn, and sounds play, with every amount that has no getter overshot", async () => {
    const stage = await startStage({ root: process.cwd() });
    const { engine, renderer, scene, camera } = stage;
    stage.add("Box", 1, 1, 1);
    stage.sun([0, 0, 1], Math.PI).setShadow(true, 64).setShadowRadius(-1);
    scene.fog = Object.assign(new engine.Fog(), { density: -1, minStep: -1 });
    Object.assign(renderer, { useSSAO: true, ssaoRadius: -1 });
    const area = new engine.UIArea().setSize(8, 8);
    const [panel, block] = [new engine.UIPanel(), new engine.UITextBlock()];
    panel.setStyle({ cornerRadius: -1, strokeWidth: -1 });
    block.setStyle({ fontSize: -1, lineWidth: -1, lineHeight: -1 });
    block.text = "gone";
    for (const element of [panel, block]) area.add(element);
    engine.UIManager.add(area);
    const red = stage.image(1, 1, () => [255, 0, 0, 255]);
    engine.setCallback("render", () => {
      renderer.render(scene, camera);
      renderer.renderTexture(red, 0, 0, 64, 64, -0.1);
      renderer.renderTexture(red, 64, 64, -64, -64);
      renderer.renderTexture(red, 56, 56, 8, 8, 1.1);
    });
    await stage.draw();
    expectColor(stage.at(0, 0), 1, 4);
    expectColor(stage.at(1.9, -1.9), [1, 0, 0]);

    const played = new engine.Sound(SOUND).play({ volume: -1, pitch: 99, at: camera, refDistance: -1 });
    expect([played.volume, played.pitch]).toEqual([0, 16]);
    expect(Object.assign(music(engine), { position: -1 }).position).toBe(0);
  });
});

// Each with its bytes in sRGB. Those of the newer forms are worked out from CSS Color 4.
const COLORS = [
  [0xff8800, [255, 136, 0]],
  [0, [0, 0, 0]],
  ["#f80", [255, 136, 0]],
  ["#F80F", [255, 136, 0]],
  [" #3366cc ", [51, 102, 204]],
  ["RebeccaPurple", [102, 51, 153]],
  ["rgb(10, 20, 300)", [10, 20, 255]],
  ["rgba(10.2,20,30,1)", [10, 20, 30]],
  ["rgb(100% 20% none / 100%)", [255, 51, 0]],
  ["hsl(210, 60%, 50%)", [51, 127.5, 204]],
  ["hsl(-0.5turn 100% 25%)", [0, 127.5, 127.5]],
  ["hwb(120 20% 40%)", [51, 153, 51]],
  ["lab(54.29 80.8 69.89)", [255, 0, 0]],
  ["lch(46.278% 67.98 134.38)", [0, 128, 0]],
  ["oklab(0.452 -0.0325 -0.3115)", [0, 0, 255]],
  ["oklch(79.27% 0.171 70.67)", [255, 165, 0]],
  ["color(srgb-linear 0.2158 1 0)", [128, 255, 0]],
  ["color(display-p3 0.5 0.5 0.5)", [127.5, 127.5, 127.5]],
  [new Color(0x3366cc), [51, 102, 204]],
];
const NOT_COLORS = [
  NaN,
  -1,
  0.5,
  0x1000000,
  "",
  "reddish",
  "#ff888",
  "#ff88000",
  "rgb(1, 2)",
  "hsl(1px 2 3)",
  "constructor",
  null,
  true,
];

describe("colours", () => {
  test.each([
    ["AmbientLight", "color"],
    ["DirectionalLight", "color"],
    ["PointLight", "color"],
    ["HemisphereLight", "skyColor"],
    ["HemisphereLight", "groundColor"],
    ["ColorBackground", "color"],
    ["HemisphereBackground", "skyColor"],
    ["HemisphereBackground", "groundColor"],
    ["Fog", "color"],
    ["SimpleModel", "color"],
    ["SimpleModel", "emissive"],
  ])("%s.%s takes every kind, in every way", async (name, key) => {
    const object = new (await start()).globals[name]();
    const setter = `set${key[0].toUpperCase()}${key.slice(1)}`;
    const ways = [
      (color) => (object[key] = color),
      (color) => object[setter](color),
      (color) => object[key].set(color),
    ];
    for (const set of ways) {
      for (const [color, bytes] of COLORS) {
        set(color);
        expectColor(bytes, object[key].toArray(), 1);
      }
      for (const wrong of NOT_COLORS) expect(() => set(wrong)).toThrow(/must be a colour such as/);
    }
    expect(object[setter](-1, 0.5, 1)[key].toArray()).toEqual([0, 0.5, 1]);
    object[key].g -= 1;
    expect(object[key].clone().toArray()).toEqual([0, 0, 1]);
    expect(() => object[setter](1, NaN, 1)).toThrow("g must be a finite number");
  });

  test("a light's colour may be more than 1", async () => {
    const { PointLight } = (await start()).globals;
    expect(new PointLight().setColor(5, 1, 0).color.r).toBe(5);
  });

  test("a vec3 or vec4 uniform takes every kind, and so does an array of them", async () => {
    const stage = await startStage();
    const glsl = `uniform vec3 a; uniform vec4 b; uniform vec3 c[2];
      void main() { outColor = vec4(uv.x < 0.3 ? a : uv.x < 0.6 ? b.rgb * b.a : c[1], 1.0); }`;
    const pass = new stage.engine.ShaderPass(glsl, { b: "rgb(255 0 0 / 25%)" });
    stage.renderer.passes = [pass];
    for (const [color, bytes] of COLORS) {
      Object.assign(pass.uniforms, { a: color, c: [0, color] });
      await stage.draw();
      for (const x of [-1.5, 1.5]) expectColor(stage.at(x, 0), bytes.map(toLinear));
    }
    expectColor(stage.at(0, 0), [0.25, 0, 0]);
    expect(() => (pass.uniforms.a = "reddish")).toThrow("the uniform a must be a colour");
  });

  test("a GUI style takes every kind, and eight digits begin with alpha", async () => {
    const stage = await startStage();
    const { UIArea, UIPanel, UIManager } = stage.engine;
    const [area, panel] = [new UIArea().setSize(64, 64), new UIPanel().setSize(64, 64)];
    area.add(panel);
    UIManager.add(area);
    for (const [colorStroke, bytes] of [...COLORS, ["#FF0000FF", [0, 0, 255]]]) {
      panel.setStyle({ colorStroke, strokeWidth: 8 });
      expectColor(pixelAt(await stage.draw(), 32, 3), bytes.map(toLinear));
    }
    panel.setStyle({ colorStroke: "#00FFFFFF", colorBg: "transparent" });
    expectColor(pixelAt(await stage.draw(), 32, 3), 0);
    for (const colorBg of NOT_COLORS) expect(() => panel.setStyle({ colorBg })).toThrow("colorBg must be a colour");
  });

  test("a canvas takes a number and a Color, and clamps its alpha", async () => {
    const context = new (await start()).globals.OffscreenCanvas(1, 1).getContext("2d");
    const gradient = context.createLinearGradient(0, 0, 1, 0);
    for (const offset of [0, 1]) gradient.addColorStop(offset, 0x3366cc);
    for (const fillStyle of [0x3366cc, new Color(0x3366cc), gradient]) {
      context.reset();
      Object.assign(context, { fillStyle }).fillRect(0, 0, 1, 1);
      expect([...context.getImageData(0, 0, 1, 1).data]).toEqual([51, 102, 204, 255]);
    }
    expect(Object.assign(context, { globalAlpha: -0.1 }).globalAlpha).toBe(0);
  });
});

test.each([
  ["Sound.play", (engine, options) => new engine.Sound(SOUND).play(options)],
  // An address that is none is refused after the options have been read.
  ["http.get", (engine, options) => expect(() => engine.http.get("nowhere", true, options)).toThrow("nowhere")],
  [
    "ProbeGrid.bake",
    (engine, options) => new engine.ProbeGrid().setDivisions(1, 1, 1).bake(new engine.Scene(), options),
  ],
])("%s warns once of an option that it does not know", async (where, call) => {
  const { globals, warnings } = await start();
  for (let i = 0; i < 2; i++) await call(globals, { volum: 1 });
  expect(warnings.filter((line) => line.includes("option"))).toEqual([
    expect.stringContaining(`${where}: there is no option "volum"; it takes `),
  ]);
});
