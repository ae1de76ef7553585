import { Vector3 } from "three";
import { expectNumbers, startRigStage } from "../animation/rigs.js";
import { kaykitPath, testWithKaykit } from "../support/kaykit.js";

const SPARE = ["1H_Sword_Offhand", "Badge_Shield", "Rectangle_Shield", "Spike_Shield", "2H_Sword"];
const ATTACK = "1H_Melee_Attack_Chop";

async function stageWith(file) {
  const stage = await startRigStage({ width: 128, height: 128 });
  const model = stage.engine.gltfLoader.loadModelFromFile(kaykitPath(file));
  stage.scene.add(model);
  return { stage, model };
}

const turnOf = (model, name) => model.getNode(name).quaternion.toArray();

testWithKaykit("the knight's spare weapons are hidden, and stay so through fades", async () => {
  const { stage, model: knight } = await stageWith("knight.glb");
  stage.ambient();
  const drawn = async () => (await stage.draw(), stage.engine.gamePlayer.stats.triangles);
  const all = await drawn();
  const spare = SPARE.reduce((sum, name) => sum + knight.getNode(name).getGeometry().indices.length / 3, 0);
  expect(spare).toBeGreaterThan(500);
  for (const name of SPARE) knight.getNode(name).visible = false;
  for (const clip of ["Idle", "Running_A", ATTACK]) {
    knight.playAnimation(clip, { fade: 0.3 });
    for (let frame = 0; frame < 2; frame++) {
      knight.updateAnimation(0.2);
      expect(await drawn()).toBe(all - spare);
    }
  }
});

testWithKaykit("a door turns by its node, and rays and shadows follow", async () => {
  const { stage, model: doorway } = await stageWith("doorway.glb");
  // The sun shines through the doorway at a screen, which the camera sees from between the two.
  stage.add("Plane", 8, 8).setPosition(0, 0, -4);
  stage.sun([0, 0.01, 10], 3).setShadow(true, 512, 512);
  stage.camera.setPosition(0, 0, -3);
  const rays = new stage.engine.BoundingVolumeHierarchy([doorway]);
  const through = { origin: { x: 0.3, y: 1, z: 5 }, direction: { x: 0, y: 0, z: -1 } };
  const door = rays.intersect(through).node;
  expect(door.name).toBe("wall_doorway_door");
  for (const isOpen of [false, true, false]) {
    door.rotation.y = isOpen ? Math.PI / 2 : 0;
    rays.update(door);
    await stage.draw();
    expect([rays.intersect(through) === null, stage.at(0.3, 1)[0] > 200, stage.at(1.6, 1)[0]]).toEqual([
      isOpen,
      isOpen,
      0,
    ]);
  }
  door.castShadow = false;
  await stage.draw();
  expect([stage.at(0.3, 1)[0] > 200, stage.at(1.6, 1)[0]]).toEqual([true, 0]);
});

testWithKaykit("the upper body attacks while the legs go from idle to run", async () => {
  const { model: knight } = await stageWith("knight.glb");
  for (const step of [1 / 60, 5]) {
    const [fighter, legs, arms] = [knight.clone(), knight.clone(), knight.clone()];
    const calls = [];
    const attack = fighter.getAction(ATTACK).at(0.5, () => calls.push("hit"));
    Object.assign(attack, { onEnd: () => calls.push("end"), onStop: () => calls.push("stop") });
    fighter.playAnimation(ATTACK, { layer: 1, mask: "spine", loop: false });
    arms.playAnimation(ATTACK, { loop: false });
    for (const model of [fighter, legs]) model.playAnimation("Idle").playAnimation("Running_A", { fade: 0.3 });
    for (let time = 0; time < 2; time += step) {
      const above = attack.isPlaying ? arms : legs;
      for (const model of [fighter, legs, arms]) model.updateAnimation(step);
      expectNumbers(turnOf(fighter, "upperleg.l"), turnOf(legs, "upperleg.l"));
      expectNumbers(turnOf(fighter, "upperarm.r"), turnOf(above, "upperarm.r"));
    }
    expect(calls).toEqual(["hit", "end"]);
    expect(arms.getNode("upperarm.r").quaternion.angleTo(legs.getNode("upperarm.r").quaternion)).toBeGreaterThan(0.1);
  }
});

testWithKaykit("a paused knight holds his pose, and runs on from it", async () => {
  const { stage, model: knight } = await stageWith("knight.glb");
  stage.ambient();
  const run = knight.getAction("Running_A").play();
  const pictureAfterFrame = async () => {
    knight.updateAnimation();
    return Buffer.from((await stage.draw()).data);
  };
  await pictureAfterFrame();
  const before = await pictureAfterFrame();
  run.paused = true;
  expect((await pictureAfterFrame()).equals(before)).toBe(true);
  run.paused = false;
  expect([(await pictureAfterFrame()).equals(before), run.time]).toEqual([false, 0.5]);
});

testWithKaykit("a skinned part becomes a model that its clips still move", async () => {
  const { model: knight } = await stageWith("knight.glb");
  const head = knight.getNode("Knight_Head").toModel();
  for (const model of [knight, head]) model.playAnimation("Death_A").updateAnimation(0.6);
  expect(head.nodes).toHaveLength(1);
  expectNumbers(head.getGeometry().positions, [...knight.getNode("Knight_Head").getGeometry().positions]);
  expect(head.getBounds().max.distanceTo(new Vector3().copy(head.maxPos))).toBeGreaterThan(0.5);
});
