import { SWARM, TURN } from "../layout.js";
import { addBoxes, addLights, createScene, play } from "./stage.js";

const scene = createScene();
addLights(scene);
const boxes = addBoxes(scene, SWARM);

export default play(scene, SWARM, () => {
  for (const box of boxes) box.rotateY(TURN);
});
