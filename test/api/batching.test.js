import * as three from "three";
import { expectColor, startStage } from "../support/stage.js";

test("boxes of every size and colour are one draw, and each keeps its own colour", async () => {
  const stage = await startStage();
  stage.ambient();
  const colorOf = (i) => [(i % 8) / 8, Math.floor(i / 8) / 8, 0.5];
  const placeOf = (i) => [(i % 8) / 2 - 1.75, Math.floor(i / 8) / 2 - 1.75];
  for (let i = 0; i < 64; i++) {
    const box = stage.add("Box", 0.3 + i / 1000, 0.4, 1).setPosition(...placeOf(i), i % 5);
    Object.assign(box.setColor(...colorOf(i)), { metalness: 1, roughness: 0 });
  }
  await stage.draw();
  expect(stage.engine.gamePlayer.stats).toMatchObject({ drawCalls: 1, triangles: 64 * 6 });
  for (let i = 9; i < 64; i += 9) expectColor(stage.at(...placeOf(i)), colorOf(i), 2);
});

test("equal pictures are one texture", async () => {
  const stage = await startStage();
  for (const grey of [10, 10, 10, 20])
    stage.add("Sphere", 1).setColorTexture(stage.image(2, 2, () => [grey, 0, 0, 255]));
  await stage.draw();
  expect(stage.engine.gamePlayer.stats.drawCalls).toBe(2);
});

test("exactly what touches the view is drawn, as things move, hide and go", async () => {
  const stage = await startStage({ width: 8, height: 8 });
  const random = () => three.MathUtils.seededRandom() * 2 - 1;
  three.MathUtils.seededRandom(7);
  const scatter = (box) => box.setPosition(80 * random(), 20 * random(), 80 * random());
  // With it no box is drawn as its three near faces, so that triangles count boxes.
  stage.scene.add(new stage.engine.PointLight());
  const boxes = Array.from({ length: 3000 }, (_, i) =>
    scatter(stage.add("Box", 1, 1, 1)).setScale(i % 50 ? 1 : 20, 1, 1),
  );
  const camera = (stage.camera = new stage.engine.PerspectiveCamera(50, 1, 1, 70));
  for (let round = 0; round < 12; round++) {
    camera.setPosition(30 * random(), 0, 30 * random()).rotateY(1);
    for (const box of boxes.splice(0, 100)) box.dispose();
    boxes.slice(0, 500).forEach((box, i) => (i % 2 ? scatter(box) : (box.visible = random() > 0)));
    await stage.draw();
    const clip = new three.Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    const frustum = new three.Frustum().setFromProjectionMatrix(clip);
    const seen = boxes.filter(
      (box) => box.visible && frustum.intersectsBox(new three.Box3().setFromCenterAndSize(box.position, box.scale)),
    );
    expect(seen.length).toBeGreaterThan(20);
    expect(stage.engine.gamePlayer.stats.triangles).toBe(12 * seen.length);
  }
});

test("a hidden parent hides its children, and a model moves between scenes", async () => {
  const stage = await startStage();
  const group = new stage.engine.Object3D().add(stage.add("Box", 1, 1, 1));
  // Of a box, only the three faces that are turned to the eye are drawn.
  const triangles = async () => (await stage.draw()) && stage.engine.gamePlayer.stats.triangles;
  stage.scene.add(group);
  expect(await triangles()).toBe(6);
  group.visible = false;
  expect(await triangles()).toBe(0);
  group.visible = true;
  const other = new stage.engine.Scene().add(group);
  expect(await triangles()).toBe(0);
  other.dispose();
  stage.scene.add(group);
  expect(await triangles()).toBe(6);
});
