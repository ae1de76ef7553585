import { SphereGeometry } from "three";
import { GltfBuilder } from "../support/gltf-builder.js";
import { pixelAt } from "../support/player.js";
import { expectColor, startStage } from "../support/stage.js";

const RED = { x: 1, y: 0, z: 0 };
const isLine = ([r, g]) => r > 128 && g < 64;
const isBody = ([, g]) => g > 64;

function pixelsWhere(picture, test) {
  const found = [];
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) if (test(pixelAt(picture, x, y))) found.push([x, y]);
  }
  return found;
}

/** Draws without the outline and with it. It must be all that lies within `width` of the bare shape, and nothing else. */
async function expectEvenOutline(stage, setWidth, width, slack = 1) {
  setWidth(0);
  const bare = await stage.draw();
  const body = pixelsWhere(bare, isBody);
  expect(body.length).toBeGreaterThan(50);
  const rim = body.filter(([x, y]) =>
    [-1, 1].some((step) =>
      [
        [x + step, y],
        [x, y + step],
      ].some(([u, v]) => u >= 0 && v >= 0 && u < bare.width && v < bare.height && !isBody(pixelAt(bare, u, v))),
    ),
  );
  setWidth(width);
  const lined = await stage.draw();
  const distanceOf = ([x, y]) => Math.min(...rim.map(([u, v]) => Math.hypot(u - x, v - y)));
  const outside = pixelsWhere(bare, (pixel) => !isBody(pixel));
  const isDrawn = ([x, y]) => isLine(pixelAt(lined, x, y));
  expect({
    gaps: outside.filter((at) => !isDrawn(at) && distanceOf(at) <= width - slack + 0.5),
    // The tip of a corner may lie well beyond the last pixel that it covers.
    strays: outside.filter((at) => isDrawn(at) && distanceOf(at) > width + slack + 1),
    covered: body.filter((at) => isDrawn(at) && distanceOf(at) > slack),
  }).toEqual({ gaps: [], strays: [], covered: [] });
}

const outlining = (model) => (width) => model.setToonShading(width > 0 ? 16 : 0, width, RED);

describe("two tones", () => {
  test("direct diffuse light steps at the sun's threshold, and a shadow has the low tone", async () => {
    const stage = await startStage();
    const sun = stage.sun([1, 0, 0], Math.PI);
    const ball = stage.add("Sphere", 1.9, 64, 32).setColor(1, 0.5, 0.25).setToonShading(1, 0);
    ball.material.specularIntensity = 0;
    const tone = (level) => [level, level / 2, level / 4];
    // The light on it is x / 1.9.
    await stage.draw();
    for (const x of [-1.5, 0, 0.25]) expectColor(stage.at(x, 0), tone(0.2));
    for (const x of [0.55, 1, 1.7]) expectColor(stage.at(x, 0), tone(0.8));
    Object.assign(sun, { diffuseThresh: 0.6, diffuseHigh: 0.5, diffuseLow: 0.05 });
    await stage.draw();
    expectColor(stage.at(1, 0), tone(0.05));
    expectColor(stage.at(1.35, 0), tone(0.5));
    sun.setShadow(true, 128);
    stage.add("Box", 0.1, 5, 5).setPosition(3, 0, 0);
    await stage.draw();
    expectColor(stage.at(1.35, 0), tone(0.05));
  });

  test("a highlight is a flat spot, and each sun has its own tones", async () => {
    const stage = await startStage();
    Object.assign(stage.sun([0, 0, 1]), { specularThresh: 1, specularHigh: 0.6, specularLow: 0.1 });
    Object.assign(stage.sun([0, 0, -1]).setShadow(true, 16), { specularLow: 0.03 });
    Object.assign(stage.add("Sphere", 1.9, 64, 32).setToonShading(2, 0), { metalness: 1, roughness: 0.4 });
    await stage.draw();
    for (const x of [0, 0.15]) expectColor(stage.at(x, 0), 0.63);
    for (const x of [0.8, 1.5]) expectColor(stage.at(x, 0), 0.13);
  });

  test.each([
    [4, 0, "diffuse"],
    [8, 1, "specular"],
  ])("mode %i steps indirect light", async (mode, metalness, kind) => {
    const stage = await startStage();
    const light = new stage.engine.HemisphereLight().setSkyColor(1, 1, 1).setGroundColor(0, 0, 0);
    Object.assign(light, { [`${kind}Thresh`]: 0.5, [`${kind}High`]: 0.7, [`${kind}Low`]: 0.1 });
    stage.scene.indirectLight = light;
    const values = { toonShading: mode, metalness, roughness: 0, specularIntensity: 0 };
    stage.add("Sphere", 1.9).material = new stage.engine.Material(values);
    await stage.draw();
    for (const y of [0.3, 1.2]) expectColor(stage.at(0, y), 0.7);
    for (const y of [-0.3, -1.2]) expectColor(stage.at(0, y), 0.1);
    stage.scene.indirectLight = null;
    await stage.draw();
    expectColor(stage.at(0, 0.3), 0);
  });

  test("a lamp lights a flat pool", async () => {
    const stage = await startStage();
    stage.scene.add(Object.assign(new stage.engine.PointLight().setPosition(0, 0, 1), { intensity: 2 }));
    stage.add("Plane", 4, 4).setToonShading(1, 0).material.specularIntensity = 0;
    await stage.draw();
    // 2 / π / (1 + x²)^1.5 is 0.2 at x = 1.08.
    for (const x of [0, 0.95]) expectColor(stage.at(x, 0), 0.8);
    expectColor(stage.at(1.2, 0), 0);
  });

  test("light that the mode leaves out is as on a plain material", async () => {
    const stage = await startStage();
    stage.ambient(0.2);
    const sun = stage.sun([1, 1, 1], 2);
    const ball = Object.assign(stage.add("Sphere", 1.9).setColor(0.8, 0.4, 0.2), { metalness: 0.5, roughness: 0.4 });
    const difference = async (mode) => {
      ball.setToonShading(0);
      const plain = (await stage.draw()).data;
      ball.setToonShading(mode, 0);
      return Math.max(...(await stage.draw()).data.map((byte, i) => Math.abs(byte - plain[i])));
    };
    expect(await difference(12)).toBeGreaterThan(2);
    stage.scene.indirectLight = null;
    expect(await difference(12)).toBeLessThanOrEqual(1);
    stage.ambient(0.2);
    sun.removeFromParent();
    expect(await difference(3)).toBeLessThanOrEqual(1);
  });
});

describe("outlines", () => {
  test("are even around smooth, hard and open shapes, near and far", async () => {
    const stage = await startStage({ width: 80, height: 60 });
    stage.ambient();
    const model = stage.add("Box", 1.5, 1.5, 1.5);
    const even = () => expectEvenOutline(stage, outlining(model), 4);
    await even();
    stage.camera = new stage.engine.PerspectiveCamera(40, 4 / 3).setPosition(0, 0, 6);
    model.setRotation(0.5, 0.7, 0.1);
    await even();
    model.setScale(-6, 9, 4).setPosition(3, 0, -50);
    await even();
    model.setScale(1, 1, 1).setPosition(0, 0, 0);
    for (const shape of [
      () => model.createSphere(1.2),
      () => model.createCylinder(0.3, 1, 2),
      () => model.createPlane(2, 2),
    ]) {
      shape();
      await even();
    }
    model.rotateY(Math.PI);
    expect(pixelsWhere(await stage.draw(), isLine)).toEqual([]);
    model.doubleSided = true;
    await even();
  });

  test("follow skins and morphs, in one model alone", async () => {
    const stage = await startStage();
    stage.ambient();
    const file = new GltfBuilder();
    const attributes = {
      POSITION: file.accessor("VEC3", [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0]),
      JOINTS_0: file.accessor("VEC4", Uint8Array.from([0, 0, 1, 1].flatMap((joint) => [joint, 0, 0, 0]))),
      WEIGHTS_0: file.accessor("VEC4", Array(4).fill([1, 0, 0, 0]).flat()),
    };
    const targets = [{ POSITION: file.accessor("VEC3", [-1.2, -1, 0, 0, -1, 0, -0.8, 0, 0, 0, 0, 0]) }];
    const indices = file.accessor("SCALAR", Uint16Array.of(0, 1, 2, 2, 1, 3));
    file.meshNode({ attributes, targets, indices }, { name: "skin", skin: 0 });
    file.add("skins", { joints: [file.add("nodes", {}), file.add("nodes", { name: "top" })] });
    const model = stage.engine.gltfLoader.loadModelFromMemory(file.glb());
    const before = model.clone();
    stage.scene.add(model);
    model.getNode("skin").morphWeights = [1];
    model.getNode("top").position.y = 0.4;
    await expectEvenOutline(stage, outlining(model), 3);
    const lines = async (shown) => (stage.scene.clear().add(shown), pixelsWhere(await stage.draw(), isLine).length);
    expect(await lines(before)).toBe(0);
    expect(await lines(model.clone())).toBeGreaterThan(100);
  });

  test("follow a vertex hook and a level of detail", async () => {
    const stage = await startStage();
    stage.ambient();
    const ball = stage.add("Sphere", 1).setGeometry(new SphereGeometry(1, 160, 80));
    await expectEvenOutline(stage, outlining(ball), 3);
    expect(stage.engine.gamePlayer.stats.triangles).toBeLessThan(10_000);
    const vertex = "void vertex(inout Vertex v) { v.position.x *= 1.5; }";
    ball.createSphere(1).material = new stage.engine.ShaderMaterial({ vertex, outlineColor: RED });
    await expectEvenOutline(stage, (width) => (ball.material.outlineWidth = width), 3);
  });

  test("keep their width at another resolution and under effects, and fade in fog", async () => {
    const stage = await startStage();
    stage.ambient();
    const box = stage.add("Box", 2, 2, 2).setToonShading(16, 4, RED);
    const widthNow = async () => pixelsWhere(await stage.draw(), isLine).filter(([x, y]) => y === 32 && x > 32).length;
    expect(await widthNow()).toBe(4);
    stage.renderer.resolutionScale = 2;
    expect(await widthNow()).toBe(4);
    stage.renderer.resolutionScale = 1;
    stage.renderer.effects = [new stage.engine.ColorGrade()];
    expect(await widthNow()).toBe(4);
    stage.renderer.effects = [];
    box.createPlane(2, 2);
    stage.scene.fog = Object.assign(new stage.engine.Fog().setColor(0, 0, 0), { density: 0.05 });
    await stage.draw();
    expectColor(stage.at(1.1, 0), [0.95 ** 10, 0, 0], 4);
  });

  test("take one draw for a batch, hide behind what is nearer, and cost nothing once off", async () => {
    const stage = await startStage();
    stage.ambient();
    const balls = [-1.5, -0.5, 0.5, 1.5].map((x) => stage.add("Sphere", 0.25).setPosition(x, 0, 0));
    stage.add("Plane", 2, 4).setPosition(1, 0, 2);
    const draws = async () => (await stage.draw(), stage.engine.gamePlayer.stats.drawCalls);
    const plain = await draws();
    for (const ball of balls) ball.setToonShading(1, 2, RED);
    expect(await draws()).toBe(plain + 1);
    const columns = pixelsWhere(stage.picture, isLine).map(([x]) => x);
    expect([Math.min(...columns), Math.max(...columns)]).toEqual([2, 29]);
    for (const ball of balls) ball.setToonShading(0);
    expect(await draws()).toBe(plain);
  });
});

test("defaults, and wrong arguments", async () => {
  const { engine } = await startStage();
  const model = new engine.SimpleModel().setToonShading(19);
  const { toonShading, outlineWidth, outlineColor } = model.material;
  expect([toonShading, outlineWidth, outlineColor.getHex()]).toEqual([3, 1.5, 0]);
  for (const light of [new engine.DirectionalLight(), new engine.ProbeGrid()]) {
    const tones = ["diffuse", "specular"].flatMap((kind) => ["Thresh", "High", "Low"].map((end) => light[kind + end]));
    expect(tones).toEqual([0.2, 0.8, 0.2, 0.2, 0.8, 0.2]);
    expect(() => (light.diffuseLow = NaN)).toThrow(`${light.constructor.name}.diffuseLow: the value must be a finite`);
  }
  expect(() => model.setToonShading(-1)).toThrow("SimpleModel.setToonShading: mode must be a whole number from 0");
  expect(() => new engine.GLTFModel().setToonShading(1, "2")).toThrow("GLTFModel.setToonShading: wireWidth must be");
  expect(() => new engine.Material({ toonShading: 16 })).toThrow("toonShading must be a whole number from 0 to 15");
});
