import { CROWD, placeOf } from "../layout.js";
import { addLights, createScene, play } from "./stage.js";

const scene = createScene();
addLights(scene);

const model = gltfLoader.loadModelFromFile(CROWD.model);
const robots = Array.from({ length: CROWD.count }, (_, index) => {
  const robot = model.clone();
  robot.setPosition(...placeOf(index, CROWD));
  robot.playAnimation(CROWD.clip, { time: CROWD.stagger * index });
  scene.add(robot);
  return robot;
});

play(scene, CROWD, () => {
  for (const robot of robots) robot.updateAnimation();
});
