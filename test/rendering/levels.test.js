import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import * as three from "three";
import { makeFolder, runCli } from "../support/cli.js";
import { comparePictures } from "../support/compare.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { startStage } from "../support/stage.js";
import { startXvfb } from "../support/xvfb.js";
import { hillyTile, rock } from "./dense-shapes.js";

const ROCK = rock(160);
const FULL = ROCK.index.count / 3;

/** A rock that is 38 pixels wide, and enough for the scene to take levels. */
async function startRock(options) {
  const stage = await startStage({ width: 128, height: 128, ...options });
  stage.ambient(0.3);
  const sun = stage.sun([1, 2, 3], 2);
  const model = stage.add("Box", 1, 1, 1).setGeometry(ROCK);
  const triangles = () => stage.draw().then(() => stage.engine.gamePlayer.stats.triangles);
  return Object.assign(stage, { light: sun, model, triangles });
}

async function withAndWithout(stage) {
  const drawn = [];
  for (const lodBias of [1, 0]) {
    stage.renderer.lodBias = lodBias;
    drawn.push({ ...(await stage.draw()), ...stage.engine.gamePlayer.stats });
  }
  return drawn;
}

test("the level follows the size in pixels, however that comes about", async () => {
  const stage = await startRock();
  const { engine, model, renderer, scene, camera, triangles } = stage;
  const near = await triangles();
  model.setScale(0.25, 0.25, 0.25);
  const far = await triangles();
  expect(near).toBeLessThan(FULL / 5);
  expect(far).toBeLessThan(near);
  model.setScale(0.25, 1, 0.25);
  expect(await triangles()).toBe(near);
  model.setScale(1, 1, 1);
  renderer.resolutionScale = 0.25;
  expect(await triangles()).toBeLessThanOrEqual(far + 2);
  renderer.resolutionScale = 1;
  renderer.lodBias = 4;
  expect(await triangles()).toBe(far);
  model.lodBias = 0.25;
  expect(await triangles()).toBe(near);
  expect(model.clone().lodBias).toBe(0.25);
  renderer.lodBias = model.lodBias = 1;
  stage.camera = new engine.PerspectiveCamera(2 * three.MathUtils.radToDeg(Math.atan(2 / 90)), 1, 1, 500);
  stage.camera.setPosition(0, 0, 90.6);
  expect(await triangles()).toBe(near);
  const target = new engine.GLRenderTarget(32, 32);
  engine.setCallback("render", () => renderer.render(scene, camera, target));
  expect(await triangles()).toBe(far);
});

test("a mirror's picture has levels too", async () => {
  const stage = await startRock();
  const alone = await stage.triangles();
  stage.scene.add(new stage.engine.Reflector(4, 4).setPosition(0, 0, -1));
  expect(Math.round((await stage.triangles()) / alone)).toBe(2);
});

test.each([
  ["the renderer's bias is 0", ({ renderer }) => (renderer.lodBias = 0)],
  ["its bias is 0", ({ model }) => (model.lodBias = 0)],
  ["shortcuts are off", ({ engine }) => (engine.gamePlayer.shortcuts = false)],
  ["it fills the view", ({ model }) => model.setScale(100, 100, 1)],
  ["it is a wireframe", ({ model }) => (model.material.wireframe = true)],
  ["it is blended", ({ model }) => Object.assign(model.material, { transparent: true, opacity: 0.5 })],
  [
    "a hook moves its vertices",
    ({ model, engine }) =>
      (model.material = new engine.ShaderMaterial({ vertex: "void vertex(inout Vertex v) { v.position.x += 0.1; }" })),
  ],
  [
    "its shape keeps changing",
    async ({ model, draw }) => {
      model.createBox(1, 1, 1);
      await draw();
      model.setGeometry(ROCK);
    },
  ],
])("a mesh is drawn in full when %s", async (_, change) => {
  const stage = await startRock();
  expect(await stage.triangles()).toBeLessThan(FULL);
  await change(stage);
  expect(await stage.triangles()).toBe(FULL);
});

test("a small scene is drawn in full, and getGeometry always gives the full mesh", async () => {
  const stage = await startRock();
  await stage.draw();
  expect(stage.model.getGeometry().indices).toHaveLength(3 * FULL);
  stage.scene.remove(stage.model);
  const small = rock(48);
  stage.add("Box", 1, 1, 1).setGeometry(small).setScale(0.1, 0.1, 0.1);
  expect(await stage.triangles()).toBe(small.index.count / 3);
});

test("tiles at different levels leave no cracks", async () => {
  const stage = await startStage({ width: 128, height: 128 });
  stage.ambient(1);
  const tile = hillyTile();
  for (let i = 0; i < 49; i++) {
    const model = stage.add("Box", 1, 1, 1).setGeometry(tile);
    Object.assign(model.setPosition((i % 7) - 3, Math.floor(i / 7) - 3, 0), {
      lodBias: 4 ** (i % 3),
      doubleSided: true,
    });
  }
  stage.camera.setPosition(0, -6, 8).lookAt(0, 0, 0);
  const [on, off] = await withAndWithout(stage);
  expect(on.triangles).toBeLessThan(off.triangles / 3);
  expect(on.data.filter((value) => value === 0)).toHaveLength(0);
});

test.each(["skin", "morph"])("a tube that is straight at rest keeps the bend of its %s", async (kind) => {
  const tube = new three.CylinderGeometry(0.02, 0.02, 0.3, 24, 440);
  const { position, normal } = tube.attributes;
  const bends = Array.from({ length: position.count }, (_, i) => Math.max(0, 1 - Math.abs(position.getY(i)) / 0.05));
  // The joints enlarge it tenfold.
  const scale = [10, 10, 10];
  const file = new GltfBuilder();
  const attributes = { POSITION: file.accessor("VEC3", position.array), NORMAL: file.accessor("VEC3", normal.array) };
  const indices = file.accessor("SCALAR", tube.index.array);
  const each = (value) => bends.flatMap(value);
  if (kind === "skin") {
    file.add("skins", {
      joints: [file.add("nodes", { scale }), file.add("nodes", { scale, translation: [0.6, 0, 0] })],
    });
    attributes.JOINTS_0 = file.accessor("VEC4", Uint16Array.from(each(() => [0, 1, 0, 0])));
    attributes.WEIGHTS_0 = file.accessor(
      "VEC4",
      each((bend) => [1 - bend, bend, 0, 0]),
    );
    file.meshNode({ attributes, indices }, { skin: 0 });
  } else {
    const targets = [
      {
        POSITION: file.accessor(
          "VEC3",
          each((bend) => [0.06 * bend, 0, 0]),
        ),
      },
    ];
    file.meshNode({ attributes, indices, targets }, { scale }, { weights: [1] });
  }
  const stage = await startStage({ width: 128, height: 128 });
  stage.ambient(1);
  stage.scene.add(stage.engine.gltfLoader.loadModelFromMemory(file.glb()));
  const [on, off] = await withAndWithout(stage);
  expect(stage.at(0.6, 0)[0]).toBeGreaterThan(100);
  expect(on.triangles).toBeLessThan(off.triangles / 10);
  expect(comparePictures(on, off, [0, 0, 0]).mean).toBeLessThan(16);
  stage.picture = on;
  expect([stage.at(0.6, 0)[0] > 100, stage.at(0, 0)[0], stage.at(0, 0.8)[0] > 100]).toEqual([true, 0, true]);
});

describe.each([
  ["sun", 64],
  ["sun", 2048],
  ["lamp", 64],
  ["lamp", 1024],
])("under a %s with a shadow map of %d", (kind, side) => {
  async function startBall() {
    const stage = await startRock();
    stage.model.createSphere(1, 160, 80);
    if (kind === "sun") stage.light.setShadowProjection(-2, 2, -2, 2, 0, 10);
    else {
      stage.scene.remove(stage.light);
      stage.light = Object.assign(new stage.engine.PointLight(), { intensity: 15, distance: 20 });
      stage.scene.add(stage.light.setPosition(0.3, 0.5, 3.5));
    }
    return stage;
  }

  test("a ball does not shade itself", async () => {
    const stage = await startBall();
    const darkened = [];
    for (const lodBias of [0, 1, 4]) {
      stage.renderer.lodBias = lodBias;
      stage.light.setShadow(false, side);
      const { data: plain } = await stage.draw();
      stage.light.setShadow(true, side);
      darkened.push((await stage.draw()).data.filter((value, i) => i % 4 === 0 && value < plain[i] - 24).length);
    }
    expect(Math.max(...darkened)).toBeLessThanOrEqual(darkened[0]);
  });

  test("the map has levels, and is kept as the camera moves", async () => {
    const stage = await startBall();
    const { gamePlayer } = stage.engine;
    stage.light.setShadow(true, side);
    const [withMap, without] = [await stage.triangles(), await stage.triangles()];
    expect(withMap).toBeGreaterThan(without);
    if (side === 64) expect(withMap - without).toBeLessThan(FULL / 4);
    stage.camera = new stage.engine.PerspectiveCamera().setPosition(0, 0, 60);
    expect(await stage.triangles()).toBeLessThan(without);
    expect(gamePlayer.stats.shadowTexels).toBe(0);
    stage.renderer.lodBias = 0;
    expect(await stage.triangles()).toBeGreaterThanOrEqual(2 * FULL);
  });
});

test("the picture is the same with a cold, a warm, a damaged or an unwritable cache", () => {
  const folder = makeFolder();
  const script = `
    const { GamePlayer } = require(${JSON.stringify(fileURLToPath(new URL("../../dist/host.cjs", import.meta.url)))});
    const player = new GamePlayer({ headless: true, width: 32, height: 32, msaa: 0, fixedStep: 16 });
    let threads = 0;
    process.on("worker", () => threads++);
    player.loadSource(\`
      const scene = new Scene().add(new SimpleModel().createSphere(1, 160, 80), new DirectionalLight().setPosition(1, 2, 3));
      const camera = new PerspectiveCamera().setPosition(0, 0, 4);
      setCallback("render", () => new GLRenderer().render(scene, camera));
    \`).then(() => player.step()).then(() => {
      const { triangles } = player.globals.gamePlayer.stats;
      console.log(JSON.stringify({ threads, triangles, picture: player.readPixels().data.join() }));
      player.close();
    });`;
  const play = (cache) => {
    const env = { ...process.env, GAMEPLAYER_CACHE_DIR: cache };
    const { stdout, stderr } = spawnSync(process.execPath, ["-e", script], { env, encoding: "utf8" });
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  };
  const cold = play(folder);
  expect(cold.threads).toBe(1);
  expect(cold.triangles).toBeLessThan(FULL / 10);
  expect(play(folder)).toEqual({ ...cold, threads: 0 });
  const entry = path.join(folder, "levels", fs.readdirSync(path.join(folder, "levels"))[0]);
  fs.writeFileSync(entry, fs.readFileSync(entry).fill(1, 200, 300));
  expect(play(folder)).toEqual(cold);
  expect(play(path.join(entry, "under-a-file"))).toEqual(cold);
});

test("a window draws the full mesh until its levels are ready", async () => {
  const folder = makeFolder({
    "game.js": `
      const scene = new Scene().add(new SimpleModel().createSphere(1, 160, 80));
      const [renderer, camera] = [new GLRenderer(), new PerspectiveCamera().setPosition(0, 0, 9)];
      let first = 0;
      setCallback("render", () => {
        renderer.render(scene, camera);
        const { triangles } = gamePlayer.stats;
        first ||= triangles;
        if (triangles >= first) return;
        print(first, triangles < first / 10);
        gamePlayer.quit();
      });`,
  });
  const screen = process.platform === "win32" ? undefined : await startXvfb();
  try {
    const env = { ...screen?.env, GAMEPLAYER_CACHE_DIR: path.join(folder, "cache") };
    const run = await runCli(["run", path.join(folder, "game.js"), "--size", "64x64", "--msaa", "0"], { env });
    expect(run).toMatchObject({ status: 0, stdout: `${FULL} true\n`, stderr: "" });
  } finally {
    await screen?.stop();
  }
});
