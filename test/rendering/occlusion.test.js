// Occlusion culling must hide much and change no pixel. OCCLUSION_SEEDS=300 tries more random levels.
import * as three from "three";
import { seeded } from "../robustness/misuse/random.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { kaykitPath, testWithKaykit } from "../support/kaykit.js";
import { startStage } from "../support/stage.js";

const SEEDS = Array.from({ length: Number(process.env.OCCLUSION_SEEDS ?? 10) }, (_, i) => i + 1);
const SIZE = { width: 192, height: 128 };

/** Its lamp keeps faces from being lit once, and it has no levels of detail, so that no other shortcut moves a pixel. */
async function startLevel(options) {
  const stage = await startStage({ ...SIZE, ...options });
  stage.renderer.lodBias = 0;
  stage.camera = new stage.engine.PerspectiveCamera(50, 1.5, 0.1, 200).setPosition(0, 0, 10);
  stage.clear = () => stage.scene.clear().add(Object.assign(new stage.engine.PointLight(), { intensity: 0 }));
  stage.clear();
  stage.ambient(0.7);
  return stage;
}

/** Draws the first frame after a change with culling, then without. Returns the first's stats. */
async function compare(stage, label = "") {
  const { gamePlayer } = stage.engine;
  const culled = (await stage.draw()).data;
  const { stats } = gamePlayer;
  gamePlayer.shortcuts = false;
  const plain = (await stage.draw()).data;
  expect(gamePlayer.stats.occluded).toBe(0);
  gamePlayer.shortcuts = true;
  const wrong = plain.reduce((count, byte, at) => count + (byte === culled[at] ? 0 : 1), 0);
  expect({ label, wrong }).toEqual({ label, wrong: 0 });
  return { ...stats, plain: gamePlayer.stats };
}

/** Red balls behind z = 0, which are dear enough to be worth hiding, and many enough to fill cells. */
function addBalls(stage, parent = stage.scene) {
  return Array.from({ length: 100 }, (_, i) => {
    const ball = stage.add("Sphere", 0.4).setColor(1, 0, 0);
    parent.add(ball.setPosition((i % 10) * 0.5 - 2.25, Math.floor(i / 10) * 0.5 - 2.25, -3 - (i % 3)));
    return ball;
  });
}

const addWall = (stage) => stage.add("Plane", 30, 30).setColor(0, 0.3, 0);
const showsRed = ({ data }) => data.some((byte, at) => at % 4 === 0 && byte > data[at + 1] + 20);

describe("what occludes", () => {
  const VERTEX = "void vertex(inout Vertex v) { v.position.x += 100.0; }";
  test.each([
    ["a wall", true, () => {}],
    ["a mirrored wall", true, (wall) => wall.setScale(-1, 1, 1)],
    ["the back of a double-sided wall", true, (wall) => (wall.rotateY(Math.PI).doubleSided = true)],
    ["a wall that is drawn last", true, (wall) => (wall.renderOrder = 5)],
    ["the back of a wall", false, (wall) => wall.rotateY(Math.PI)],
    ["the back of a mirrored wall", false, (wall) => wall.setScale(1, 1, -1)],
    ["a wall that the near plane cuts away", false, (wall) => wall.setPosition(0, 0, 9.95)],
    ["a wall that it cuts in half", "some", (wall) => wall.setPosition(0, 0, 9.9).rotateY(0.3)],
    ["a hidden wall", false, (wall) => (wall.visible = false)],
    ["a wall in another layer", false, (wall) => wall.layers.set(3)],
    ["a blended wall", false, (wall) => (wall.material.opacity = 0.5)],
    ["glass", false, (wall) => Object.assign(wall.setColor(1, 1, 1).material, { transmission: 1, roughness: 0 })],
    ["a wireframe", false, (wall) => (wall.material.wireframe = true)],
    ["a wall that writes no depth", false, (wall) => (wall.material.depthWrite = false), false],
    [
      "a cut-out",
      false,
      (wall, stage) => Object.assign(wall.material, { alphaTest: 0.5, map: stage.image(1, 1, () => [0, 0, 0, 0]) }),
    ],
    ["a hooked wall", false, (wall, { engine }) => (wall.material = new engine.ShaderMaterial({ vertex: VERTEX }))],
  ])("%s: %s", async (_, hides, change, shows = hides !== true) => {
    const stage = await startLevel();
    addBalls(stage);
    const wall = addWall(stage);
    expect((await compare(stage)).occluded).toBe(100);
    change(wall, stage);
    const { occluded } = await compare(stage);
    expect(occluded === 100 || (occluded > 0 && "some")).toBe(hides);
    expect(showsRed(stage.picture)).toBe(shows);
  });
});

test("what ignores depth or its bounds shows from a hidden cell, in the light of a hidden lamp", async () => {
  const stage = await startLevel();
  const { engine, scene } = stage;
  scene.indirectLight = null;
  const balls = addBalls(stage);
  addWall(stage);
  scene.add(Object.assign(new engine.PointLight(), { intensity: 20, distance: 1.5 }).setPosition(0, 0, -2));
  expect((await compare(stage)).occluded).toBe(100);

  balls[45].material.depthTest = false;
  expect((await compare(stage)).occluded).toBe(99);
  expect(showsRed(stage.picture)).toBe(true);

  stage.ambient();
  const vertex = "void vertex(inout Vertex v) { v.position.z += 8.0; }";
  balls[45].material = new engine.ShaderMaterial({ vertex, color: "red" });
  expect((await compare(stage)).occluded).toBe(99);
  expect(showsRed(stage.picture)).toBe(true);
});

test("points that are sized in pixels show around the edge of a wall", async () => {
  const stage = await startLevel();
  addBalls(stage);
  stage.add("Plane", 7, 7).setColor(0, 0.3, 0);
  const points = new stage.engine.Points({ size: 120, sizeAttenuation: false });
  stage.scene.add(points.setPoints([0, 0, -4], [1, 0, 0]));
  expect((await compare(stage)).occluded).toBe(100);
  expect(showsRed(stage.picture)).toBe(true);
});

test.each([0, 4])("joins close, and a crack of a tenth of a pixel does not, with %i samples", async (msaa) => {
  const stage = await startLevel({ msaa });
  addBalls(stage);
  // The tiles share no vertices, and the join slants across the pixels.
  const tiles = [stage.add("Plane", 20, 30).setPosition(-10, 0, 0), stage.add("Plane", 20, 24).setPosition(10, 1, 0)];
  stage.scene.add(new stage.engine.Object3D().add(...tiles.map((tile) => tile.setColor(0, 0.01, 0))).rotateZ(0.4));
  expect((await compare(stage)).occluded).toBe(100);
  tiles[1].translateX(0.007);
  const { occluded } = await compare(stage);
  expect(showsRed(stage.picture)).toBe(true);
  expect(occluded).toBeGreaterThan(20);
  expect(occluded).toBeLessThan(100);
});

test("an outline shows through walls", async () => {
  const stage = await startLevel();
  const objects = addBalls(stage).slice(44, 46);
  addWall(stage);
  stage.renderer.effects = [new stage.engine.Outline({ objects, color: "red", throughWalls: true })];
  expect((await compare(stage)).occluded).toBe(100);
  expect(showsRed(stage.picture)).toBe(true);
});

test("hidden things cast shadows into view, and hiding them draws no shadow again", async () => {
  const stage = await startLevel();
  const balls = addBalls(stage);
  stage.add("Box", 12, 0.1, 8).setPosition(0, -3, 4.5);
  for (const ball of balls.slice(0, 30)) ball.translateZ(-25);
  const wall = Object.assign(stage.add("Plane", 8, 8), { castShadow: false });
  stage.sun([0, 1, -2], 3).setShadow(true, 256);
  const floor = ({ data }) => data.slice(4 * SIZE.width * (SIZE.height - 6));
  const frames = [];
  for (const isShut of [false, true, false]) {
    wall.doubleSided = isShut;
    wall.setRotation(0, Math.PI, 0);
    frames.push({ floor: floor(await stage.draw()), ...stage.engine.gamePlayer.stats });
  }
  expect(frames.map(({ occluded }) => occluded)).toEqual([0, 100, 0]);
  expect(frames.slice(1).map(({ shadowTexels }) => shadowTexels)).toEqual([0, 0]);
  expect(frames[1].floor).toEqual(frames[0].floor);
  for (const ball of balls) ball.castShadow = false;
  expect(floor(await stage.draw())).not.toEqual(frames[0].floor);
});

test("a hidden lamp's shadows and a hidden mirror's picture wait until they show", async () => {
  const stage = await startLevel();
  const { engine, scene } = stage;
  const balls = addBalls(stage);
  const wall = addWall(stage);
  const lamp = Object.assign(new engine.PointLight(), { intensity: 20, distance: 3 }).setShadow(true, 64);
  scene.add(lamp.setPosition(0, 0, -3.5), new engine.Reflector(8, 8).setPosition(0, 0, -8));
  const hidden = await compare(stage);
  expect([hidden.shadowTexels, hidden.triangles < 10]).toEqual([0, true]);
  await stage.draw();
  balls[45].translateZ(0.5);
  await stage.draw();
  wall.rotateY(Math.PI);
  expect((await compare(stage)).shadowTexels).toBeGreaterThan(0);
});

test("the nodes of one glTF file hide each other, and a door that is one of them opens", async () => {
  const stage = await startLevel();
  const file = new GltfBuilder();
  const ball = new three.SphereGeometry(0.2).toNonIndexed().attributes.position.array;
  file.meshNode({}, { name: "door", translation: [-20, -20, 0], scale: [80, 80, 1] });
  const { mesh } = file.json.nodes[file.meshNode({ attributes: { POSITION: file.accessor("VEC3", ball) } })];
  file.json.nodes.at(-1).translation = [0, 0, -1];
  for (let i = 1; i < 200; i++) file.add("nodes", { mesh, translation: [(i % 10) - 5, 0, -1 - i / 10] });
  const level = stage.engine.gltfLoader.loadModelFromMemory(file.glb());
  stage.scene.add(level);
  expect((await compare(stage)).occluded).toBe(200);
  level.getObjectByName("door").position.x = 0;
  expect((await compare(stage)).occluded).toBeLessThan(200);
});

test("a mesh that is too fine to use whole hides with its largest triangles", async () => {
  const stage = await startLevel();
  addBalls(stage);
  const parts = [new three.PlaneGeometry(30, 30), new three.SphereGeometry(1, 300, 150)];
  const positions = parts.flatMap((part) => Array.from(part.toNonIndexed().attributes.position.array));
  addWall(stage).setGeometry({ positions });
  expect((await compare(stage)).occluded).toBe(100);
});

testWithKaykit("the joins of a kit's walls and doors close", async () => {
  const stage = await startLevel({ width: 384, height: 256 });
  addBalls(stage);
  for (const [i, name] of ["wall", "wall", "doorway", "wall", "wall"].entries()) {
    const piece = stage.engine.gltfLoader.loadModelFromFile(kaykitPath(`${name}.glb`));
    stage.scene.add(piece.setPosition(4 * i - 8, -2, 3));
  }
  stage.camera.setPosition(2, 0, 8).lookAt(0, 0, -4);
  expect((await compare(stage)).occluded).toBe(100);
});

test("it rests where it hides nothing, and soon starts again", async () => {
  const stage = await startLevel();
  const balls = addBalls(stage);
  const wall = addWall(stage).setPosition(0, 0, -20);
  for (let i = 0; i < 20; i++) stage.add("Sphere", 2, 40, 20).setPosition(i % 2 ? 5 : -5, 0, -10 - i / 4);
  for (const ball of balls) ball.visible = false;
  for (let frame = 0; frame < 30; frame++) await stage.draw();
  for (const ball of balls) ball.visible = true;
  wall.setPosition(0, 0, 0);
  const counts = [];
  for (let frame = 0; frame < 30; frame++) counts.push((await stage.draw(), stage.engine.gamePlayer.stats.occluded));
  expect(counts.slice(-10)).toEqual(Array(10).fill(120));
});

/** Rooms of side 6 whose walls are of many kinds, with doors, gaps and things in them. Returns the doors. */
function buildRooms(stage, random, level) {
  const { engine } = stage;
  const between = (low, high) => low + (high - low) * random.next();
  const add = (parent, shape, ...size) => {
    const model = stage.add(shape, ...size).setColor(random.next(), random.next(), random.next());
    parent.add(model);
    return model;
  };
  const doors = [];
  add(level, "Box", 40, 0.2, 40).setPosition(0, -0.11, 0);
  for (let room = 0; room < 25; room++) {
    const [x, z] = [6 * (room % 5) - 12, 6 * Math.floor(room / 5) - 12];
    for (const turn of [0, 1]) {
      const side = new engine.Object3D().setPosition(x, 1.5, z).rotateY((turn * Math.PI) / 2);
      level.add(side.translateZ(-3 + 0.01 * random.next()));
      const isThin = random.chance(0.3);
      for (const along of [-2, 0, 2]) {
        const width = random.pick([2, 2, 2, 2, 1.99, 1.8]);
        const panel = isThin ? add(side, "Plane", width, 3) : add(side, "Box", width, 3 - 0.02 * turn, 0.2);
        panel.setPosition(along, 0, 0).setScale(random.pick([1, -1]), 1, random.pick([1, -1]));
        Object.assign(panel, { doubleSided: isThin && random.chance(0.7), renderOrder: random.pick([0, 0, -1, 1]) });
        if (random.chance(0.03)) panel.material.opacity = 0.5;
        if (random.chance(0.03)) panel.layers.set(1);
        if (along === 0) doors.push(panel);
      }
    }
    for (let i = 0; i < 8; i++) {
      const thing = add(level, "Sphere", 1, 16, 10).setScale(...[0, 1, 2].map(() => between(0.05, 0.5)));
      thing.setPosition(x + between(-2.7, 2.7), between(0, 3), z + between(-2.7, 2.7));
      const oddity = random.pick([{ depthTest: false }, { depthWrite: false }, { opacity: 0.5 }, { wireframe: true }]);
      if (random.chance(0.05)) Object.assign(thing.material, oddity);
    }
    const lamp = Object.assign(new engine.PointLight(), { intensity: 5, distance: between(1, 5) });
    level.add(lamp.setPosition(x, 1, z).setShadow(random.chance(0.05), 32));
  }
  if (random.chance(0.3)) level.add(new engine.Reflector(4, 2).setPosition(0, 1.5, -2.7));
  return doors;
}

test.each([0, 4])(
  "random rooms, doors and camera jumps give the same pictures, with %i samples",
  async (msaa) => {
    const stage = await startLevel({ msaa });
    const { engine, renderer } = stage;
    let [drawn, all] = [0, 0];
    for (const seed of SEEDS) {
      const random = seeded(7919 * seed + msaa);
      const within = (reach) => reach * (2 * random.next() - 1);
      const level = new engine.Object3D().setPosition(random.pick([0, 10_000]), 0, random.pick([0, -10_000]));
      stage.clear().add(level.rotateY(random.pick([0, within(3)])));
      const doors = buildRooms(stage, random, level);
      renderer.viewport = random.chance(0.2) ? { x: 30, y: 10, width: 101, height: 77 } : null;
      for (let jump = 0; jump < 5; jump++) {
        for (let i = 0; i < 10; i++) random.pick(doors).rotateY(random.pick([Math.PI / 2, within(0.1)]));
        const near = random.pick([0.01, 0.1, 1.5]);
        stage.camera = random.chance(0.2)
          ? new engine.OrthographicCamera(-3, 3, 2, -2, random.pick([near, -2]), 100)
          : new engine.PerspectiveCamera(random.pick([30, 60, 110]), 1.5, near, random.pick([15, 1000]));
        stage.camera.setPosition(within(14), 1.5 + within(1.4), within(14));
        level.add(stage.camera.rotateY(within(3.2)).rotateX(within(0.3)).rotateZ(within(0.3)));
        const { triangles, plain } = await compare(stage, `seed ${seed}, jump ${jump}`);
        drawn += triangles;
        all += plain.triangles;
      }
    }
    expect(drawn / all).toBeLessThan(0.6);
  },
  600_000,
);
