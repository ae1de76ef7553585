import { seeded } from "../support/seeded.js";
import { startStage } from "../support/stage.js";
import { vector } from "./reference.js";

const PLACES = [vector(0, 0, 0), vector(1e4 + 0.123, 7.7, -1e4), vector(-1e6 - 0.321, 3e5 + 0.01, 1e6 + 0.02)];
const closeTo = (point) => [...point].map((value) => expect.closeTo(value, 6));

test("one hierarchy finds 2 cm boxes at the origin, 10 km out and 1,000 km out, from near and from far", async () => {
  const { engine } = await startStage();
  const random = seeded(3);
  const any = () => vector(random() - 0.5, random() - 0.5, random() - 0.5);
  const boxes = PLACES.map((place) =>
    new engine.SimpleModel().createBox(0.02, 0.02, 0.02).setPosition(place).rotateY(random()).rotateX(random()),
  );
  const level = new engine.BoundingVolumeHierarchy(boxes);
  for (const box of boxes) {
    const normal = box.getWorldDirection(vector());
    for (let i = 0; i < 60; i++) {
      const target = box.localToWorld(any().multiplyScalar(0.019).setZ(0.01));
      const distance = [0.5, 1e4, 1e6][i % 3];
      const direction = any().sub(normal).normalize();
      const hit = level.intersect({ origin: target.clone().addScaledVector(direction, -distance), direction });
      expect([hit.object === box, hit.distance, ...hit.position]).toEqual([true, ...closeTo([distance, ...target])]);
      const contact = level.collide({ position: target.clone().addScaledVector(normal, 0.004), radius: 0.005 });
      expect([contact.depth, ...contact.position]).toEqual(closeTo([0.001, ...target]));
    }
  }
});

test.each(PLACES)("bounds and picks are exact at %j", async (place) => {
  const stage = await startStage();
  const { engine, scene } = stage;
  const at = (x, y, z) => vector(x, y, z).add(place);
  const box = stage.add("Box", 0.02, 0.04, 0.06).setPosition(place);
  const corners = [...closeTo(at(-0.01, -0.02, -0.03)), ...closeTo(at(0.01, 0.02, 0.03))];
  const { min, max } = box.getBounds();
  expect([...min, ...max]).toEqual(corners);
  const { minPos, maxPos } = scene.getBoundingBox();
  expect([...minPos, ...maxPos]).toEqual(corners);

  stage.camera = new engine.OrthographicCamera(-0.032, 0.032, 0.032, -0.032).setPosition(at(0, 0, 1));
  await stage.draw();
  const picks = [21.9, 22.1, 41.9, 42.1].map((x) => engine.gamePlayer.pickObject(x, 30) !== null);
  expect(picks).toEqual([false, true, true, false]);

  box.removeFromParent();
  const sprite = new engine.Sprite().setPosition(place).setScale(0.06, 0.08, 1);
  scene.add(sprite);
  expect([...sprite.getBounds().max]).toEqual(closeTo(at(0.03, 0.04, 0)));
  expect([...scene.getBoundingBox().maxPos]).toEqual(closeTo(at(0.05, 0.05, 0.05)));
});

test.each(["ProbeGrid", "LODProbeGrid"])("a %s bakes the same light far out", async (kind) => {
  const pictures = [];
  for (const place of PLACES) {
    const stage = await startStage();
    const { engine, scene } = stage;
    const at = (x, y, z) => vector(x, y, z).add(place);
    stage.add("Box", 4, 4, 0.2).setPosition(at(0, 0, -1.2));
    stage
      .add("Box", 0.05, 4, 3)
      .setPosition(at(-1.3, 0, 0.4))
      .setColor(1, 0, 0);
    const lamp = new engine.PointLight().setPosition(at(-1, 0, 0));
    scene.add(Object.assign(lamp, { intensity: 6 }));
    const grid = new engine[kind]().setCoverageMin(at(-2, -2, -2)).setCoverageMax(at(2, 2, 2));
    if (kind === "ProbeGrid") grid.setDivisions(4, 4, 4);
    else grid.setBaseDivisions(2, 2, 2).subDivisionLevel = 1;
    scene.indirectLight = grid;
    let isBaked = false;
    const baking = grid.bake(scene, { samples: 128 }).finally(() => (isBaked = true));
    while (!isBaked) await stage.draw();
    await baking;
    lamp.removeFromParent();
    stage.camera.setPosition(at(0, 0, 10));
    pictures.push(Uint8Array.from((await stage.draw()).data));
    expect(stage.at(-0.8, 0)[0]).toBeGreaterThan(30);
    stage.player.close();
  }
  for (const picture of pictures.slice(1)) {
    expect(Math.max(...picture.map((value, i) => Math.abs(value - pictures[0][i])))).toBeLessThanOrEqual(2);
  }
});
