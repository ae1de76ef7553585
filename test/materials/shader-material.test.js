import * as THREE from "three";
import { startRigStage, turnAboutZ } from "../animation/rigs.js";
import { directRadiance } from "../support/brdf.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { expectColor } from "../support/stage.js";

let stage, ShaderMaterial;
beforeEach(async () => ({ ShaderMaterial } = (stage = await startRigStage()).engine));

const vertex = (body, head = "") => `${head}\nvoid vertex(inout Vertex v) { ${body} }`;
const surface = (body, head = "") => `${head}\nvoid surface(inout Surface s) { ${body} }`;
const unlit = (options) => new ShaderMaterial({ unlit: true, ...options });
const wearing = (material, size = 4) => Object.assign(stage.add("Plane", size, size), { material });
const flat = (...bytes) => stage.image(1, 1, () => bytes);
const stats = () => stage.engine.gamePlayer.stats;
const UP = new THREE.Vector3(0, 0, 1);

/** The middles of some pixels. */
const POINTS = [-23, -9, 4, 25].flatMap((i) => [-27, -3, 14].map((j) => [(i + 0.5) / 16, (j + 0.5) / 16]));

async function expectEverywhere(formula, steps) {
  await stage.draw();
  for (const [x, y] of POINTS) expectColor(stage.at(x, y), formula(x, y), steps);
}

/** Checks that just the pixels for which `isInside` holds are lit. */
async function expectShape(isInside) {
  await stage.draw();
  const wrong = [];
  for (let x = -2 + 1 / 32; x < 2; x += 1 / 16) {
    for (let y = -2 + 1 / 32; y < 2; y += 1 / 16) if (stage.at(x, y)[0] > 128 !== isInside(x, y)) wrong.push([x, y]);
  }
  expect(wrong.slice(0, 4)).toEqual([]);
}
const box = (left, bottom, right, top) => (x, y) => x > left && x < right && y > bottom && y < top;

describe("the surface hook", () => {
  test("writes what is then lit by the formula", async () => {
    stage.sun([0, 0, 1], 1.5);
    const body = `s.color = vec3(0.8, 0.4, 0.2); s.metalness = s.uv.x; s.roughness = 0.5 + 0.5 * s.uv.y;
      s.emissive = vec3(0, 0, 0.1); s.normal = vec3(0, 0, 3);`;
    wearing(new ShaderMaterial({ surface: surface(body), vertex: vertex("v.normal = vec3(1, 0, 0);") }));
    await expectEverywhere((x, y) => {
      const values = { color: [0.8, 0.4, 0.2], metalness: (x + 2) / 4, roughness: 0.5 + (y + 2) / 8 };
      return directRadiance(values, UP, UP).map((value, i) => value * 1.5 + (i === 2 ? 0.1 : 0));
    }, 2.5);
  });

  test.each(["vertex", "surface"])("a normal from the %s hook turns the light", async (hook) => {
    stage.sun([0, 0, 1], 2);
    const options = { vertex: vertex("v.normal = vec3(0.6, 0, 0.8);"), surface: surface("s.normal = vec3(3, 0, 4);") };
    wearing(new ShaderMaterial({ [hook]: options[hook] }));
    const slanted = new THREE.Vector3(0.6, 0, 0.8);
    const lit = directRadiance({ color: [1, 1, 1], metalness: 0, roughness: 1 }, slanted, slanted);
    await expectEverywhere(() => lit.map((value) => 2 * value), 2);
  });

  test("gets the material's values, after its maps", async () => {
    const maps = { map: flat(255, 255, 0, 255), metalnessRoughnessMap: flat(0, 51, 102, 255) };
    const values = { color: { r: 0.5, g: 1, b: 1 }, emissive: "red", emissiveIntensity: 0.3, metalness: 1 };
    const material = new ShaderMaterial({ ...maps, ...values, opacity: 0.5 });
    wearing(material);
    const shown = {
      "s.color": [0.5, 1, 0],
      "s.emissive": [0.3, 0, 0],
      "s.normal": [0, 0, 1],
      "vec3(s.metalness, s.roughness, s.opacity)": [0.4, 0.2, 0.5],
    };
    for (const [expression, color] of Object.entries(shown)) {
      material.surface = surface(`s.emissive = ${expression}; s.opacity = 1.0;`);
      await expectEverywhere(() => color);
    }
  });

  test("reads uv and screenUv from the bottom left, and the true place far out", async () => {
    const plane = wearing(unlit({ surface: surface("s.color = vec3(s.uv, s.screenUv.y);") }), 8);
    await expectEverywhere((x, y) => [x / 8 + 0.5, y / 8 + 0.5, y / 4 + 0.5]);
    plane.setPosition(1000, 0, 0).material.surface = surface("s.color = (s.worldPosition - vec3(998, -2, -1)) / 4.0;");
    stage.camera.position.x = 1000;
    await expectEverywhere((x, y) => [x / 4 + 0.5, y / 4 + 0.5, 0.25]);
  });

  test("reads the direction towards the eye", async () => {
    stage.camera = new stage.engine.PerspectiveCamera(90, 1, 0.1, 10).setPosition(0, 0, 2);
    wearing(unlit({ surface: surface("s.color = s.viewDirection * 0.5 + 0.5;") }));
    await expectEverywhere((x, y) => [-x, -y, 2].map((part) => part / Math.hypot(x, y, 2) / 2 + 0.5));
  });

  test("its opacity blends or cuts as the material says, and discard makes holes", async () => {
    const material = unlit({ surface: surface("s.opacity = s.uv.x; if (s.uv.y > 0.75) discard;") });
    wearing(material);
    await expectShape(box(-2, -2, 2, 1));
    material.alphaTest = 0.25;
    await expectShape(box(-1, -2, 2, 1));
    Object.assign(material, { alphaTest: 0, transparent: true });
    await expectEverywhere((x) => x / 4 + 0.5);
  });

  test("is fogged like any material", async () => {
    stage.ambient();
    stage.scene.fog = Object.assign(new stage.engine.Fog(), { density: 0.1 });
    const plane = wearing(new stage.engine.Material({ unlit: true, color: "red" }));
    const plain = (await stage.draw()).data;
    expect(stage.at(0, 0)[1]).toBeGreaterThan(20);
    plane.material = unlit({ surface: surface("s.color = vec3(1, 0, 0);") });
    expect((await stage.draw()).data).toEqual(plain);
  });
});

describe("the vertex hook", () => {
  test("works in the object's space, where a shape has its true size", async () => {
    const material = unlit({ vertex: vertex("v.position.x = min(v.position.x, 0.25) + 0.5;"), doubleSided: true });
    const model = Object.assign(stage.add("Plane", 2, 1), { material });
    await expectShape(box(-0.5, -0.5, 0.75, 0.5));
    model.setScale(-2, 1, 1).rotateZ(Math.PI / 2);
    await expectShape(box(-0.5, -1.5, 0.5, 1));
    material.vertex = vertex("v.position += 0.25 * v.normal + vec3(0, 0, 0);");
    model.setScale(1, 1, 1).createSphere(1, 128, 64);
    await expectShape((x, y) => Math.hypot(x, y) < 1.25 - 5e-4);
  });

  test("writes uv, colour and opacity, and reads its place in the world", async () => {
    const body = "v.color = v.worldPosition / 8.0 + 0.5; v.uv = v.uv.yx; v.opacity = 0.5;";
    const material = unlit({ vertex: vertex(body), surface: surface("s.color.b = s.uv.x;"), transparent: true });
    wearing(material, 8).setPosition(1, 0, 0);
    await expectEverywhere((x, y) => [x / 8 + 0.5, y / 8 + 0.5, y / 8 + 0.5].map((value) => value / 2));
  });

  test("hands its own outputs to the surface hook", async () => {
    const out = vertex("height = v.position.y;", "out float height;");
    wearing(unlit({ vertex: out, surface: surface("s.color = vec3(height / 4.0 + 0.5);", "in float height;") }));
    await expectEverywhere((x, y) => y / 4 + 0.5);
  });

  test.each([
    ["one joint", [1, 0, 0, 0], false],
    ["two joints and a morph", [0.5, 0.5, 0, 0], true],
  ])("comes after %s", async (_, weights, morphs) => {
    const file = new GltfBuilder();
    const each = (values) => Array(6).fill(values).flat();
    const attributes = {
      POSITION: file.accessor("VEC3", [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0]),
      JOINTS_0: file.accessor("VEC4", Uint16Array.from(each([0, 1, 0, 0]))),
      WEIGHTS_0: file.accessor("VEC4", each(weights)),
    };
    const joints = [0, 1].map(() => file.add("nodes", { rotation: turnAboutZ(Math.PI / 2) }));
    const targets = morphs ? [{ POSITION: file.accessor("VEC3", each([-1, 0, 0])) }] : undefined;
    const material = file.add("materials", { name: "skin" });
    file.meshNode(
      { attributes, material, targets },
      { skin: file.add("skins", { joints }) },
      morphs ? { weights: [1] } : {},
    );
    stage.load(file).setMaterial("skin", unlit({ vertex: vertex("v.position.x *= 1.5;") }));
    await expectShape(morphs ? box(-1.5, -1, 0, 0) : box(-1.5, 0, 0, 1));
  });

  test("boundsMargin keeps what is moved into view from being culled", async () => {
    const material = unlit({ vertex: vertex("v.position.x -= 5.0;") });
    wearing(material, 1).setPosition(10, 0, 0).setScale(2, 2, 2);
    await expectShape(() => false);
    material.boundsMargin = 5;
    await expectShape(box(-1, -1, 1, 1));
  });
});

describe("uniforms", () => {
  test("time is the game's clock in seconds", async () => {
    wearing(unlit({ surface: surface("s.color = vec3(time / 2.0);") }));
    for (let i = 0; i < 3; i++) {
      await stage.draw();
      expectColor(stage.at(0, 0), stage.engine.now() / 2000);
    }
    const before = stage.engine.now() / 2000;
    stage.engine.gamePlayer.timeScale = 0.5;
    await stage.draw();
    expectColor(stage.at(0, 0), before + 0.0625);
    expect(() => unlit({ uniforms: { time: 1 } })).toThrow("the uniform time is set by the renderer");
  });

  test("the script's names are its own", async () => {
    const head = `#define FOG 0.5
      uniform vec3 color; uniform float eye, t, _low; uniform float time; uniform float distance = 0.25;
      struct Light { float unit; vec2 x; }; uniform Light lamps[2];
      float saturate(float x) { return 2.0 * x; } float square(float x) { return x; } float noise() { return 1e-1; }
      const float kPi = 3.0; void main() {}`;
    const body =
      "s.color = color * FOG + vec3(saturate(eye) + t, square(lamps[1].unit) + _low + time, noise() + distance);";
    const uniforms = { color: [0.2, 0.2, 0.2], eye: 0.1, t: 0.3, _low: 0.1, time: 0.1, "lamps[1].unit": 0.4 };
    wearing(unlit({ surface: surface(body, head), uniforms }));
    await expectEverywhere(() => [0.6, 0.7, 0.45]);
  });

  test("they change in place, and belong to one material though programs are shared", async () => {
    const source = surface("s.color = tint * gain;", "uniform vec3 tint; uniform float gain = 0.5;");
    const a = unlit({ surface: source, uniforms: { tint: new THREE.Vector3(1, 0, 0) } });
    const b = a.clone();
    [a, b].forEach((material, i) => wearing(material, 1).setPosition(i, 0, -i));
    a.uniforms.gain = 1;
    b.uniforms.tint.y = 1;
    await stage.draw();
    expectColor(stage.at(0, 0), [1, 0, 0]);
    expectColor(stage.at(1, 0), [0.5, 0.5, 0]);
    b.uniforms.tint.y = NaN;
    expect(() => stage.renderer.render(stage.scene, stage.camera)).toThrow(
      /ShaderMaterial: .*the uniform tint must be/,
    );
    stage.scene.clear();
    await stage.draw();
  });

  test("a sampler lies as a map does, and outlasts its image", async () => {
    const image = stage.image(2, 2, (x, y) => [255 * x, 255 * y, 0, 255]);
    const plane = wearing(new stage.engine.Material({ unlit: true, map: image }));
    const mapped = (await stage.draw()).data;
    plane.material = unlit({ surface: surface("s.color = texture(own, s.uv).rgb;", "uniform sampler2D own;") });
    expect(() => stage.renderer.render(stage.scene, stage.camera)).toThrow("the uniform own must be an image");
    plane.material.uniforms.own = image;
    image.dispose();
    const { data } = await stage.draw();
    expect(data.filter((byte, i) => Math.abs(byte - mapped[i]) > 1)).toHaveLength(0);
  });

  test("samplers count in the texture units", async () => {
    stage.sun([0, 0, 1]).setShadow(true, 64, 64);
    stage.scene.add(new stage.engine.PointLight().setPosition(0, 0, 50));
    const sum = (count) => ({
      surface: surface(
        `s.color = vec3(0); s.emissive *= ${Array.from({ length: count }, (_, i) => `texture(all_[${i}], s.uv).r`).join(" * ")};
         s.emissive *= s.roughness * s.normal.z; s.metalness = 1.0;`,
        `uniform sampler2D all_[${count}];`,
      ),
      uniforms: { all_: Array(count).fill(flat(255, 0, 0, 255)) },
    });
    const slots = ["map", "normalMap", "metalnessRoughnessMap", "occlusionMap", "emissiveMap"];
    const maps = Object.fromEntries(slots.map((slot, i) => [slot, flat(255, 255, 255 - i, 255)]));
    wearing(new ShaderMaterial({ ...sum(10), ...maps, emissive: "red" }));
    await stage.draw();
    expect(stage.at(0, 0)[0]).toBeGreaterThan(150);
    expect(stage.player.warnings.join()).toMatch(/without its .*normalMap/);
    expect(() => new ShaderMaterial(sum(11))).toThrow("at most 10 samplers");
  });
});

test("shaderData is each object's own, in one draw", async () => {
  const hooks = { vertex: vertex("v.position.y += v.custom.w;"), surface: surface("s.color = s.custom.rgb;") };
  const material = unlit({ ...hooks, boundsMargin: 1 });
  const models = [-1, 0, 1].map((x) => wearing(material, 0.5).setPosition(x, 0, x));
  models[0].shaderData = [1, 0, 0, 1];
  models[1].shaderData.set(0, 0.5, 0, 0);
  models[2].shaderData[2] = 1;
  stage.scene.add(models[2].clone().setPosition(1, -1, 0));
  await stage.draw();
  expectColor(stage.at(-1, 1), [1, 0, 0]);
  expectColor(stage.at(0, 0), [0, 0.5, 0]);
  for (const y of [0, -1]) expectColor(stage.at(1, y), [0, 0, 1]);
  expect(stats().drawCalls).toBe(1);
  expect(() => (models[0].shaderData = [1, 2])).toThrow("Object3D.shaderData: the value must be four numbers");
  expect([...models[0].shaderData]).toEqual([1, 0, 0, 1]);
});

test("blended instances that are drawn twice keep their own shaderData", async () => {
  const material = unlit({ surface: surface("s.color = s.custom.rgb;"), transparent: true, doubleSided: true });
  const colors = [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number(i === j)));
  colors.forEach((color, i) => {
    Object.assign(stage.add("Box", 0.5, 0.5, 0.5).setPosition(i - 1, 0, 0), { material, shaderData: [...color, 0] });
  });
  await stage.draw();
  colors.forEach((color, i) => expectColor(stage.at(i - 1, 0), color));
});

test("a model keeps its file's material under hooks, and its nodes may have their own data", async () => {
  const file = new GltfBuilder();
  const material = file.add("materials", { name: "paint", emissiveFactor: [1, 0.5, 0] });
  for (const x of [-1, 0]) file.meshNode({ material }, { name: `at ${x}`, translation: [x, 0, 0] });
  const model = stage.load(file);
  await stage.draw();
  const base = model.getMaterial("paint");
  model.setMaterial("paint", new ShaderMaterial({ base, surface: surface("s.emissive *= s.custom.x;") }));
  model.getNode("at 0").shaderData.x = 0.25;
  model.shaderData.x = 0.5;
  const clone = model.clone().setPosition(0, -1, 0);
  stage.scene.add(clone);
  await stage.draw();
  for (const y of [0.2, -0.8]) expectColor(stage.at(-0.8, y), [0.5, 0.25, 0]);
  expectColor(stage.at(0.2, 0.2), [0.25, 0.125, 0]);
  expect(stats().drawCalls).toBe(1);
  expect([clone.getMaterial("paint") instanceof ShaderMaterial, clone.materials[0].name]).toEqual([true, "paint"]);
  model.setMaterial("paint", null);
  await stage.draw();
  expectColor(stage.at(0.2, 0.2), [1, 0.5, 0]);
});

test("lines take hooks, and sprites and labels refuse them", async () => {
  const material = unlit({ vertex: vertex("v.position.y += 1.0;"), surface: surface("s.color = vec3(0, 1, 0);") });
  const lines = new stage.engine.Lines().setPoints([-2, 1 / 32, 0, 2, 1 / 32, 0]);
  stage.scene.add(Object.assign(lines, { material }));
  await stage.draw();
  expectColor(stage.at(0, 1 + 1 / 32), [0, 1, 0]);
  expect(() => (new stage.engine.Sprite().material = material)).toThrow(
    "Sprite.material: a ShaderMaterial goes only on",
  );
  expect(() => (new stage.engine.Label("a").material = material)).toThrow("Label.material: a ShaderMaterial");
});

test("an error names its hook and line where the source is given, and the material stays as it was", async () => {
  const good = { vertex: vertex(""), surface: surface("s.color = vec3(0, 1, 0);") };
  const bad = "#version 410\nvoid surface(inout Surface s) {\n  s.color = vec3(glow);\n}";
  expect(() => unlit({ ...good, surface: bad })).toThrow(
    /^new ShaderMaterial: surface: line 3: `glow' undeclared\n {2}3 \| s\.color = vec3\(glow\);/,
  );
  expect(() => unlit({ ...good, vertex: vertex("v.size = 1.0;") })).toThrow(/^new ShaderMaterial: vertex: line 2: /);
  expect(() => unlit({ surface: "void main() {}" })).toThrow("It must define void surface(inout Surface s).");
  expect(() => unlit({ ...good, uniforms: { glow: 1 } })).toThrow('the shader has no uniform "glow"');
  expect(() => unlit({ fragment: "" })).toThrow('there is no option "fragment"');
  const { material } = wearing(unlit(good));
  expect(() => (material.surface = bad)).toThrow("ShaderMaterial.surface: surface: line 3");
  await expectEverywhere(() => [0, 1, 0]);
});

describe("other passes", () => {
  const hooks = {
    vertex: vertex("v.position.x += shift + v.custom.x; v.color.g = green;", "uniform float shift, green;"),
    surface: surface("if (s.uv.y < cut + speed * time) discard; s.color.r = red;", "uniform float cut, speed, red;"),
    boundsMargin: 1,
  };

  /** A wall, and a tile out of sight whose shadow falls on its middle. */
  function castOnWall(light, options) {
    stage.add("Plane", 4, 4).castShadow = false;
    if (light === "sun") stage.sun([0, 0, 30], 3).setShadow(true, 512, 512).setShadowProjection(-8, 8, -8, 8, 1, 50);
    else {
      const lamp = new stage.engine.SpotLight().setPosition(0, 0, 24);
      stage.scene.add(
        Object.assign(lamp, { intensity: 2000, angle: 0.15, distance: 50 }).lookAt(0, 0, 0).setShadow(true, 512, 512),
      );
    }
    const scale = light === "sun" ? 1 : 0.5;
    return wearing(new ShaderMaterial(options), 2).setPosition(0, 0, 12).setScale(scale, scale, scale);
  }

  async function expectShadow(left, bottom, right, top) {
    await stage.draw();
    const isDark = (x, y) => stage.at(x, y)[0] < 30;
    const [x, y] = [(left + right) / 2, (bottom + top) / 2];
    const edges = (by) => [isDark(left + by, y), isDark(right - by, y), isDark(x, bottom + by), isDark(x, top - by)];
    expect([edges(0.15), edges(-0.15)]).toEqual([Array(4).fill(true), Array(4).fill(false)]);
  }

  test.each(["sun", "lamp"])("a %s's shadow follows uniforms and shaderData, and is kept otherwise", async (light) => {
    const tile = castOnWall(light, hooks);
    const { uniforms } = tile.material;
    await expectShadow(-1, -1, 1, 1);
    uniforms.shift = 0.5;
    await expectShadow(-0.5, -1, 1.5, 1);
    if (light === "sun") expect(stats().shadowTexels).toBeLessThan(512 ** 2 / 10);
    tile.shaderData.x = -1;
    await expectShadow(-1.5, -1, 0.5, 1);
    uniforms.cut = 0.25;
    await expectShadow(-1.5, -0.5, 0.5, 1);
    Object.assign(uniforms, { cut: -stage.engine.now() / 1000, speed: 1 });
    await expectShadow(-1.5, -0.5, 0.5, 1);
    await expectShadow(-1.5, 0, 0.5, 1);

    tile.material.surface = surface("if (s.uv.y < 0.5) discard; s.color.r = red * time;", "uniform float red;");
    await stage.draw();
    Object.assign(tile.material.uniforms, { red: 0.5, green: 0.5, shift: 0.5 });
    await expectShadow(-1.5, 0, 0.5, 1);
    expect(stats().shadowTexels).toBe(0);
  });

  test("a shadow follows the colour and the canvas that its holes depend on", async () => {
    const canvas = new stage.engine.OffscreenCanvas(1, 1);
    const source = surface(
      "if (s.uv.y > s.color.r || s.uv.x < texture(mask, s.uv).a) discard;",
      "uniform sampler2D mask;",
    );
    const tile = castOnWall("sun", { surface: source, uniforms: { mask: canvas } });
    await expectShadow(-1, -1, 1, 1);
    tile.material.color.r = 0.5;
    await expectShadow(-1, -1, 1, 0);
    Object.assign(canvas.getContext("2d"), { globalAlpha: 0.5 }).fillRect(0, 0, 1, 1);
    await expectShadow(0, -1, 1, 0);
  });

  test("depth, SSAO and mirrors see what a plain model of that shape gives them", async () => {
    const { engine, renderer } = stage;
    stage.ambient();
    stage.camera = new engine.PerspectiveCamera(60, 1, 0.1, 20).setPosition(0, 2, 4).lookAt(0, 0, 0);
    stage.add("Plane", 6, 6).setPosition(0, 0, -0.2);
    stage.scene.add(new engine.Reflector(6, 6).setPosition(0, -0.6, 0).rotateX(-Math.PI / 2));
    renderer.useSSAO = true;
    renderer.passes = [
      new engine.ShaderPass("void main() { outColor = texture(inputTexture, uv); outColor.b = sceneDepth(uv) / 8.0; }"),
    ];
    const white = flat(255, 255, 255, 255);
    const maps = { map: flat(255, 0, 0, 255), emissiveMap: white, metalnessRoughnessMap: white };
    const plain = Object.assign(stage.add("Plane", 2, 1), { material: new engine.Material(maps) }).setPosition(
      1,
      0.5,
      0,
    );
    const expected = (await stage.draw()).data;
    const cases = [
      { vertex: vertex("v.position = v.position * vec3(1, 0.5, 1) + vec3(1, 0.5, 0);") },
      { ...hooks, uniforms: { shift: 1, cut: 0.5, red: 1 } },
    ];
    plain.createPlane(2, 2).setPosition(0, 0, 0);
    for (const options of cases) {
      plain.material = new ShaderMaterial({ ...maps, ...options, boundsMargin: 1 });
      const { data } = await stage.draw();
      expect(data.filter((byte, i) => Math.abs(byte - expected[i]) > 2).length).toBeLessThan(12);
    }
  });
});
