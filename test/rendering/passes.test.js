import { pixelAt } from "../support/player.js";
import { expectColor, startStage } from "../support/stage.js";

/** A stage of 0.25 grey. `pass` makes a pass whose opaque output is `rgb`, in which `c` is the input. */
async function startPasses(options) {
  const stage = await startStage(options);
  stage.scene.background.setColor(0.25, 0.25, 0.25);
  stage.pass = (rgb, declarations = "", uniforms = {}) =>
    new stage.engine.ShaderPass(
      `${declarations}\nvoid main() { vec3 c = texture(inputTexture, uv).rgb; outColor = vec4(${rgb}, 1.0); }`,
      uniforms,
    );
  stage.expectCentre = async (expected) => (await stage.draw(), expectColor(stage.at(0, 0), expected));
  return stage;
}

test("passes run in order, keep values above 1, and cost nothing when off", async () => {
  const { engine, renderer, pass, expectCentre } = await startPasses();
  await expectCentre(0.25);
  const { drawCalls } = engine.gamePlayer.stats;
  const scale = pass("c * k", "uniform float k;", { k: 8 });
  renderer.passes.push(scale, pass("c + 1.0"), pass("c * c"), pass("c / 20.0"));
  await expectCentre(9 / 20);
  scale.uniforms.k = 4;
  await expectCentre(4 / 20);
  scale.enabled = false;
  await expectCentre(1.25 ** 2 / 20);
  for (const one of renderer.passes) one.enabled = false;
  await expectCentre(0.25);
  expect(engine.gamePlayer.stats.drawCalls).toBe(drawCalls);
});

test("uv counts from the bottom left, for the scene, images and targets alike", async () => {
  const { engine, renderer, pass, draw, image } = await startPasses({ width: 32, height: 16 });
  renderer.passes = [pass("uv, resolution.y / resolution.x")];
  expectColor(pixelAt(await draw(), 4, 2), [4.5 / 32, 13.5 / 16, 0.5]);
  const top = image(1, 4, (_, y) => [y < 2 ? 255 : 0, 0, 0, 255]);
  const target = new engine.GLRenderTarget(4, 4);
  renderer.renderTexture(top, 0, 0, 4, 4, 1, target);
  renderer.passes = [
    pass("texture(p[0], uv).r, texture(p[1], uv).r, 0", "uniform sampler2D p[2];", { p: [top, target] }),
  ];
  const picture = await draw();
  expectColor(pixelAt(picture, 4, 1), [1, 1, 0]);
  expectColor(pixelAt(picture, 4, 14), 0);
});

test("each kind of uniform arrives, and is read anew each frame", async () => {
  const { engine, renderer, pass, expectCentre } = await startPasses();
  const offset = { x: 0.1, y: 0.2 };
  const cube = new engine.CubeRenderTarget(2);
  const sky = Object.assign(new engine.Scene(), { background: new engine.ColorBackground().setColor(3, 3, 3) });
  renderer.renderCube(sky, cube, { x: 0, y: 0, z: 0 });
  const declarations = `struct S { float a; }; uniform S s; uniform bool on; uniform ivec2 i; uniform uint n;
    uniform vec2 offset, list[2], row[2]; uniform vec3 tint; uniform mat4 m; uniform float w[3], unused;
    uniform bvec2 flags; uniform samplerCube cube;`;
  const sum = "w[2] + list[1].x + row[1].y + float(i.y + int(n)) + texture(cube, vec3(1)).r + s.a";
  renderer.passes = [
    pass(`on && flags.y ? vec3(offset.y + tint.b, m[3].x, (${sum}) / 100.0) : c`, declarations, {
      ...{ on: true, flags: [false, true], i: [0, -2], n: 7, offset, tint: { r: 0, g: 0, b: 0.3 }, "s.a": 6 },
      ...{ list: [offset, { x: 10, y: 0 }], row: [0, 0, 0, 20], w: Float32Array.of(0, 0, 4), unused: 1, cube },
      m: new engine.Object3D().setPosition(0.7, 0, 0).matrixWorld,
    }),
  ];
  await expectCentre([0.5, 0.7, 0.48]);
  offset.y = 0.5;
  await expectCentre([0.8, 0.7, 0.48]);
  renderer.passes[0].uniforms.on = false;
  await expectCentre(0.25);
});

test("a pass reads earlier passes and ones outside the chain, but never in a loop", async () => {
  const { scene, camera, renderer, pass, expectCentre } = await startPasses();
  const [first, side] = [pass("c * 2.0"), pass("c / 8.0")];
  const last = pass("texture(a, uv).r, texture(b, uv).r, c.r", "uniform sampler2D a, b;", { a: first, b: side });
  renderer.passes = [first, pass("c + 0.1"), pass("c + 0.1"), pass("c + 0.1"), last];
  await expectCentre([0.5, 0.1, 0.8]);
  side.enabled = false;
  await expectCentre([0.5, 0.8, 0.8]);
  renderer.passes = [last, first];
  expect(() => renderer.render(scene, camera)).toThrow("loop at passes[0]: the uniform a is a pass that comes later");
  renderer.passes = [first, last];
  last.uniforms.b = pass("texture(back, uv).rgb", "uniform sampler2D back;", { back: last });
  expect(() => renderer.render(scene, camera)).toThrow("the uniform back is a pass that needs its own output");
});

test.each([0, 4])("scenes with no background and pictures compose with passes, with MSAA %i", async (msaa) => {
  const { engine, scene, camera, renderer, pass, image, draw, at } = await startPasses({ msaa });
  const overlay = Object.assign(new engine.Scene(), { indirectLight: new engine.AmbientLight() });
  const tile = new engine.SimpleModel().createPlane(1, 1).setColor(1, 0, 0);
  overlay.add(Object.assign(tile, { metalness: 1, roughness: 0 }));
  const swap = new engine.ShaderPass("void main() { outColor = texture(inputTexture, uv).grba; }");
  const twice = pass("c * 2.0");
  // At 0.533 the left edge of the tile halves a column of pixels, just right of their centres.
  engine.setCallback("render", () => {
    for (const [passes, drawn, x] of [
      [[twice], scene, 0],
      [[swap], overlay, 0.533],
      [[], overlay, -1],
    ]) {
      renderer.passes = passes;
      tile.position.x = x;
      renderer.render(drawn, camera);
    }
    renderer.renderTexture(
      image(1, 1, () => [0, 0, 255, 255]),
      0,
      0,
      8,
      8,
      0.5,
    );
  });
  await draw();
  expectColor(at(0, -1.5), 0.5);
  expectColor(at(0.5, 0), [0, 1, 0]);
  expectColor(at(0.01, 0), msaa ? [0.25, 0.75, 0.25] : 0.5);
  expectColor(at(-1, 0), [1, 0, 0]);
  expectColor(at(-1.9, 1.9), [0.25, 0.25, 0.75]);
});

test("a pass reads what its destination held before", async () => {
  const { engine, scene, camera, renderer, pass } = await startPasses();
  const target = new engine.GLRenderTarget(8, 8);
  renderer.passes = [pass("c + texture(before, uv).rgb / 2.0", "uniform sampler2D before;", { before: target })];
  for (const expected of [0.25, 0.375, 0.4375]) {
    renderer.render(scene, camera, target);
    expectColor(pixelAt(target.getImage(), 4, 4), expected);
  }
});

test("errors name the line or the uniform", async () => {
  const { engine, scene, camera, renderer, pass } = await startPasses();
  const faulty = "#version 410 core\nvoid main() {\n  outColor = vec4(glow);\n}";
  expect(() => new engine.ShaderPass(faulty)).toThrow(
    /^new ShaderPass: line 3: .*glow.*\n {2}3 \| outColor = vec4\(glow\);/,
  );
  expect(() => new engine.ShaderPass("")).toThrow(/new ShaderPass: .*main/);
  const tinted = pass("tint * k[1]", "uniform vec3 tint; uniform float k[2]; // uniform float old;");
  const setting = (name, value) => () => (tinted.uniforms[name] = value);
  expect(setting("old", 1)).toThrow('the shader has no uniform "old"; it declares tint, k');
  expect(setting("tint", true)).toThrow("the uniform tint must be a vec3, with 3 components, not true");
  expect(setting("tint", [1, 2, 3, 4])).toThrow("must be a vec3, not an array of length 4");
  expect(setting("k", [1])).toThrow("must be an array of 2 float, not an array of length 1");
  expect(setting("k", [1, NaN])).toThrow("the uniform k[1] must be a finite number, not NaN");
  expect(setting("resolution", [1, 1])).toThrow("set by the renderer");
  for (const n of [16, 200]) {
    expect(() => pass(`c + texture(t[${n - 1}], uv).rgb`, `uniform sampler2D t[${n}];`)).toThrow("at most 16 samplers");
  }
  renderer.passes = [pass("texture(map, uv).rgb", "uniform sampler2D map;")];
  expect(() => renderer.render(scene, camera)).toThrow("passes[0]: the uniform map must be an image");
  renderer.passes[0].dispose();
  expect(() => renderer.render(scene, camera)).toThrow("passes[0] is a ShaderPass that has been disposed");
});
