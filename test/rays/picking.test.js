import * as THREE from "three";
import { pixelAt } from "../support/player.js";
import { startStage } from "../support/stage.js";
import { near } from "./reference.js";

const SIZE = { width: 80, height: 48 };
const CAMERAS = [
  ["PerspectiveCamera", [50, 80 / 48, 3, 7]],
  ["OrthographicCamera", [-3, 4, 2, -2, 3, 7]],
];

test.each(CAMERAS)("getRay of a %s is three.js's", async (kind, settings) => {
  const { engine } = await startStage(SIZE);
  const [ours, theirs] = [engine, THREE].map((library) => {
    const camera = new library[kind](...settings);
    const rig = new library.Object3D().add(camera).rotateY(0.7).translateX(2);
    camera.translateZ(4).rotateX(-0.4).zoom = 1.5;
    camera.updateProjectionMatrix();
    rig.updateMatrixWorld();
    return camera;
  });
  const caster = new THREE.Raycaster();
  for (const [x, y] of [
    [0, 0],
    [40, 24],
    [71.5, 9],
    [-20, 60],
  ]) {
    caster.setFromCamera({ x: x / 40 - 1, y: 1 - y / 24 }, theirs);
    for (const { origin, direction } of [ours.getRay(x, y), ours.getRay(2 * x, 3 * y, 160, 144)]) {
      expect([...origin, ...direction]).toEqual(near(...caster.ray.origin, ...caster.ray.direction));
    }
  }
  expect(() => ours.getRay(1)).toThrow("Camera.getRay: y must be a finite number, not undefined");
});

test.each(CAMERAS)("through a %s, each pixel picks the model that it shows", async (kind, settings) => {
  const stage = await startStage(SIZE);
  stage.ambient();
  stage.camera = new stage.engine[kind](...settings).setPosition(0.3, 0.4, 5).lookAt(0, 0, 0);
  const paint = (model, ...color) => Object.assign(model.setColor(...color), { name: color.join("") });
  paint(stage.add("Box", 1.5, 1.5, 1.5).rotateY(0.5).setScale(-1, 1, 1), 1, 0, 0);
  paint(stage.add("Sphere", 1).setPosition(1, 0.3, 0), 0, 1, 0);
  // One that the far plane cuts, one that the near plane opens, one that faces away and one that is hidden.
  paint(stage.add("Plane", 9, 3).setPosition(0, 0, -1.5).rotateY(0.3), 0, 0, 1);
  paint(stage.add("Sphere", 0.6).setPosition(-0.8, 0, 1.7), 1, 1, 0);
  paint(stage.add("Plane", 9, 9).translateZ(1).rotateY(Math.PI), 1, 0, 1);
  paint(stage.add("Box", 9, 9, 3), 0, 1, 1).visible = false;
  const picture = await stage.draw();
  stage.camera.translateX(50);

  const shownAt = (x, y) =>
    pixelAt(picture, x, y)
      .slice(0, 3)
      .map((byte) => Number(byte > 128))
      .join("");
  const names = new Set();
  const wrong = [];
  for (let y = 0; y < SIZE.height; y += 2) {
    for (let x = 0; x < SIZE.width; x += 2) {
      // The rasteriser snaps vertices to a fraction of a pixel, which decides the pixels that an edge all but meets.
      const picked = (dx, dy) => stage.engine.gamePlayer.pickObject(x + 0.5 + dx, y + 0.5 + dy)?.name ?? "000";
      const offsets = [
        [0, 0],
        [-0.01, -0.01],
        [0.01, -0.01],
        [-0.01, 0.01],
        [0.01, 0.01],
      ];
      if (!offsets.some((offset) => picked(...offset) === shownAt(x, y))) wrong.push([x, y]);
      names.add(shownAt(x, y));
    }
  }
  expect(wrong).toEqual([]);
  expect([...names].sort()).toEqual(["000", "001", "010", "100", "110"]);
});

test("nothing is picked before a render, outside the window, or once it has been disposed", async () => {
  const stage = await startStage();
  const { gamePlayer } = stage.engine;
  const [back, front] = [stage.add("Box", 9, 9, 1), stage.add("Box", 1, 1, 3)];
  expect([gamePlayer.picking, gamePlayer.pickObject(32, 32)]).toEqual([false, null]);
  await stage.draw();
  expect(gamePlayer.pickObject(32, 32).object === front).toBe(true);
  expect([gamePlayer.pickObject(-1, 32), gamePlayer.pickObject(32, 64)]).toEqual([null, null]);
  front.dispose();
  expect(gamePlayer.pickObject(32, 32).uuid).toBe(back.uuid);
  stage.scene.dispose();
  expect(gamePlayer.pickObject(32, 32)).toBeNull();
  expect(() => gamePlayer.pickObject("1", 2)).toThrow('gamePlayer.pickObject: x must be a finite number, not "1"');
});
