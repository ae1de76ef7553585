import { CROWD, placeOf, tenfold } from "../layout.js";
import { addLights, createScene, play } from "./stage.js";

const layout = gamePlayer.args.includes("tenfold") ? tenfold(CROWD) : CROWD;
const scene = createScene();
addLights(scene);

const model = gltfLoader.loadModelFromFile(CROWD.model);
const robots = Array.from({ length: layout.count }, (_, index) => {
  const robot = model.clone();
  robot.setPosition(...placeOf(index, layout));
  robot.playAnimation(CROWD.clip, { time: CROWD.stagger * index });
  scene.add(robot);
  return robot;
});

play(scene, layout, () => {
  for (const robot of robots) robot.updateAnimation();
});
