// Random scenes, drawn with `gamePlayer.shortcuts` on and off. SHORTCUT_SEEDS=500 tries more of them.
import * as three from "three";
import { seeded } from "../robustness/misuse/random.js";
import { comparePictures } from "../support/compare.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { startStage } from "../support/stage.js";
import { faceted, rock } from "./dense-shapes.js";

const SEEDS = Array.from({ length: Number(process.env.SHORTCUT_SEEDS ?? 40) }, (_, i) => i + 1);
const SIDE = 160;

const blade = (normal) => ({ positions: [-0.5, 0, 0, 0.5, 0, 0, 0, 1, 0], normals: [normal, normal, normal].flat() });
const SHAPES = [
  (model) => model.createBox(1, 0.6, 0.8),
  (model) => model.createBox(1, 1, 1),
  (model) => model.createPlane(1, 1),
  (model) => model.setGeometry(faceted(new three.IcosahedronGeometry(0.7))),
  (model) => model.setGeometry(faceted(new three.ConeGeometry(0.7, 1, 5, 1, true))),
  (model) => model.setGeometry(blade([0, 1, 0])),
  (model) => model.setGeometry(blade([0, 0.2, 0.98])),
  (model) => model.setGeometry(blade([0, 0, -1])),
];

/** Values favour the ends of their ranges, where the bounds are tightest. */
function chooser(seed) {
  const random = seeded(seed * 7919);
  const share = () => random.pick([0, 1, random.next(), random.next() ** 3]);
  const direction = () => new three.Vector3(...[0, 1, 2].map(() => random.next() - 0.5)).normalize();
  return { ...random, share, direction, color: () => [share(), share(), share()] };
}

/** Pixels that are more than two steps off. On an edge, rounding may give a pixel what its neighbour shows. */
function countWrong(picture, right) {
  const isNear = (at, other) => [0, 1, 2].every((c) => Math.abs(picture[4 * at + c] - right[4 * other + c]) <= 2);
  let [wrong, onEdges] = [0, 0];
  for (let at = 0; at < SIDE * SIDE; at++) {
    if (isNear(at, at)) continue;
    const around = [-SIDE - 1, -SIDE, -SIDE + 1, -1, 1, SIDE - 1, SIDE, SIDE + 1].map((step) => at + step);
    const isEdge = around.some((other) =>
      [0, 1, 2].some((c) => Math.abs(right[4 * at + c] - right[4 * other + c]) > 2),
    );
    if (isEdge) onEdges++;
    else wrong++;
  }
  return { wrong, onEdges };
}

async function compare(stage, label) {
  const { gamePlayer } = stage.engine;
  const drawn = [];
  for (const shortcuts of [true, false]) {
    gamePlayer.shortcuts = shortcuts;
    drawn.push({ data: (await stage.draw()).data, ...gamePlayer.stats });
  }
  gamePlayer.shortcuts = true;
  const { wrong, onEdges } = countWrong(drawn[0].data, drawn[1].data);
  expect({ label, wrong, onEdges: onEdges > 4 ? onEdges : "few" }).toEqual({ label, wrong: 0, onEdges: "few" });
  return drawn;
}

function scatter(stage, random, count, size, shapes = SHAPES) {
  return Array.from({ length: count }, () => {
    const model = random
      .pick(shapes)(stage.add("Box", 1, 1, 1))
      .setColor(...random.color());
    const stretch = () => size * random.pick([1, 1, -1, 0.3 + random.next()]);
    model
      .setPosition(random.direction().multiplyScalar(8 * size * random.next()))
      .setScale(stretch(), stretch(), stretch());
    model.setRotation(random.direction().multiplyScalar(6));
    const finish = { metalness: random.pick([0, random.share()]), roughness: random.pick([1, random.share()]) };
    return Object.assign(model, { ...finish, doubleSided: random.chance(0.5) });
  });
}

test("faces that are lit once stay within two steps", async () => {
  const stage = await startStage({ width: SIDE, height: SIDE });
  const { engine, scene, renderer } = stage;
  let shortened = 0;
  for (const seed of SEEDS) {
    const random = chooser(seed);
    scene.clear();
    scene.indirectLight = random.pick([
      null,
      new engine.AmbientLight().setColor(...random.color()),
      new engine.HemisphereLight().setSkyColor(...random.color()).setGroundColor(...random.color()),
    ]);
    for (let i = random.below(3); i > 0; i--)
      stage.sun(random.direction().toArray(), random.pick([0.3, 3, 20])).setColor(...random.color());
    Object.assign(renderer, {
      exposure: random.pick([1, 1, 0.3, 4]),
      toneMapping: random.chance(0.1) ? "aces" : "none",
    });
    // A long lens shows large on the screen what spans a small angle.
    const distance = 12 * 2 ** (5 * random.next());
    const fov = 2 * three.MathUtils.radToDeg(Math.atan(random.pick([6, 6, 25]) / distance));
    const camera = random.chance(0.1)
      ? new engine.OrthographicCamera(-6, 6, 6, -6)
      : new engine.PerspectiveCamera(fov, 1, distance / 100, 2 * distance);
    stage.camera = camera.setPosition(random.direction().multiplyScalar(distance)).lookAt(0, 0, 0);
    scatter(stage, random, 150, 1);
    const [on, off] = await compare(stage, `seed ${seed}`);
    // A box that is lit once is drawn as three faces.
    if (on.triangles < off.triangles) shortened++;
  }
  expect(shortened).toBeGreaterThan(SEEDS.length / 3);
}, 600_000);

/** The farthest, in pixels along an axis and up to 3, that something in one picture lies from all in the other. */
function outlineShift(one, other) {
  const covers = (data, x, y) => x < 0 || y < 0 || x >= SIDE || y >= SIDE || data[4 * (y * SIDE + x)] > 0;
  const coversNear = (x, y, reach) => {
    for (let dy = -reach; dy <= reach; dy++)
      for (let dx = -reach; dx <= reach; dx++) if (covers(other, x + dx, y + dy)) return true;
    return false;
  };
  let shift = 0;
  for (let y = 0; y < SIDE; y++)
    for (let x = 0; x < SIDE; x++) while (shift < 3 && covers(one, x, y) && !coversNear(x, y, shift)) shift++;
  return shift;
}

test("levels of detail move no outline by more than two pixels, and keep the look", async () => {
  const stage = await startStage({ width: SIDE, height: SIDE });
  const { engine, scene } = stage;
  const geometries = [rock(), faceted(rock(32)), new three.TorusKnotGeometry(0.5, 0.2, 96, 12)];
  const shapes = geometries.map((geometry) => (model) => model.setGeometry(geometry));
  const map = stage.image(16, 16, (x, y) => [128 + 8 * x, 16 * y, x < 8 ? 60 : 200, 255]);
  stage.ambient(0.3);
  for (const seed of SEEDS.slice(0, SEEDS.length / 2)) {
    const random = chooser(seed);
    scene.clear();
    stage.sun(random.direction().toArray(), 2).setShadow(random.chance(0.5), random.pick([256, 1024]));
    const distance = 12 * 2 ** (3 * random.next());
    const camera = random.chance(0.2)
      ? new engine.OrthographicCamera(-8, 8, 8, -8, 0, 200)
      : new engine.PerspectiveCamera(2 * three.MathUtils.radToDeg(Math.atan(8 / distance)), 1, 1, 200);
    stage.camera = camera.setPosition(random.direction().multiplyScalar(distance)).lookAt(0, 0, 0);
    for (const model of scatter(stage, random, 30, 1.2, shapes)) {
      model.setColor(0.2 + 0.8 * random.next(), random.share(), random.share());
      if (random.chance(0.5)) model.setColorTexture(map);
    }
    const drawn = [];
    for (const shortcuts of [true, false]) {
      engine.gamePlayer.shortcuts = shortcuts;
      drawn.push({ ...(await stage.draw()), ...engine.gamePlayer.stats });
    }
    const [on, off] = drawn;
    const shift = Math.max(outlineShift(on.data, off.data), outlineShift(off.data, on.data));
    const { mean } = comparePictures(on, off, [0, 0, 0]);
    expect({ seed, shift: Math.max(shift, 2), mean: Math.max(mean, 8) }).toEqual({ seed, shift: 2, mean: 8 });
    expect(on.triangles).toBeLessThan(off.triangles);
  }
}, 600_000);

test("shadow maps that are kept, patched and slid equal those drawn anew", async () => {
  const stage = await startStage({ width: SIDE, height: SIDE });
  const { engine, scene } = stage;
  stage.ambient(0.2);
  let saved = 0;
  for (const seed of SEEDS.slice(0, SEEDS.length / 5)) {
    const random = chooser(seed);
    scene.clear();
    stage.add("Box", 300, 1, 300).setPosition(0, -4, 0);
    const sun = stage.sun([random.next(), 1, random.next()], 3).setShadow(true, random.pick([256, 300]));
    if (random.chance(0.3)) sun.setShadowProjection(-9, 9, -9, 9, -20, 20);
    scene.add(Object.assign(new engine.PointLight(), { intensity: 30, distance: 15 }).setShadow(true, 128));
    const models = scatter(stage, random, 40, 1.5);
    stage.camera = new engine.PerspectiveCamera().setPosition(0, 2, 10).lookAt(0, -2, 0);
    for (let frame = 0; frame < 6; frame++) {
      const step = random
        .direction()
        .setY(0)
        .multiplyScalar(2 * random.next());
      for (const { position } of [stage.camera, sun, sun.target]) position.add(step);
      random.pick([(model) => model.translateX(1), (model) => (model.visible = !model.visible)])(random.pick(models));
      await stage.draw();
    }
    const [on, off] = await compare(stage, `seed ${seed}`);
    saved += off.shadowTexels - on.shadowTexels;
  }
  expect(saved).toBeGreaterThan(0);
}, 600_000);

test("what is hidden behind other shapes is not missed", async () => {
  const stage = await startStage({ width: SIDE, height: SIDE });
  stage.ambient(0.3);
  let occluded = 0;
  for (const seed of SEEDS.slice(0, SEEDS.length / 4)) {
    const random = chooser(seed);
    stage.scene.clear();
    stage.sun(random.direction().toArray(), 2).setShadow(random.chance(0.5), 256);
    scatter(stage, random, 400, 1);
    for (const model of scatter(stage, random, 20, 1)) model.scale.multiplyScalar(8);
    const place = random.direction().multiplyScalar(15);
    stage.camera = new stage.engine.PerspectiveCamera().setPosition(place).lookAt(0, 0, 0);
    occluded += (await compare(stage, `seed ${seed}`))[0].occluded;
  }
  expect(occluded).toBeGreaterThan(10 * SEEDS.length);
}, 600_000);

test("a mesh on one joint, and a material of many maps, look as they do the plain way", async () => {
  const stage = await startStage({ width: SIDE, height: SIDE });
  const { engine } = stage;
  stage.ambient(0.5);
  stage.sun([1, 2, 3], 2);
  const file = new GltfBuilder({
    skins: [{ joints: [0] }],
    nodes: [{ scale: [-1.5, 1, 2], rotation: [0.1, 0.2, 0, 0.9747] }],
  });
  const each = (type, value) => file.accessor(type, value.constructor.from([...value, ...value, ...value]));
  const attributes = {
    NORMAL: each("VEC3", [0, 0.6, 0.8]),
    JOINTS_0: each("VEC4", new Uint16Array(4)),
    WEIGHTS_0: each("VEC4", [1, 0, 0, 0]),
  };
  file.meshNode({ attributes }, { skin: 0 });
  const pictures = [];
  for (const shortcuts of [true, false]) {
    engine.gamePlayer.shortcuts = shortcuts;
    const random = chooser(3);
    const noise = () => stage.image(8, 8, () => [0, 1, 2].map(() => random.below(256)).concat(255));
    const material = new engine.Material({ map: noise(), occlusionMap: noise(), metalnessRoughnessMap: noise() });
    stage.scene.remove(...stage.scene.children.slice(1)).add(engine.gltfLoader.loadModelFromMemory(file.glb()));
    Object.assign(stage.add("Sphere", 1).setPosition(0.8, -0.8, 0), { material });
    pictures.push((await stage.draw()).data);
    expect(stage.at(-0.3, 0.2)[0]).toBeGreaterThan(50);
  }
  expect(countWrong(...pictures)).toEqual({ wrong: 0, onEdges: 0 });
});
