import { SWARM, tenfold, TURN } from "../layout.js";
import { addBoxes, addLights, createScene, play } from "./stage.js";

const layout = gamePlayer.args.includes("tenfold") ? tenfold(SWARM) : SWARM;
const scene = createScene();
addLights(scene);
const boxes = addBoxes(scene, layout);

play(scene, layout, () => {
  for (const box of boxes) box.rotateY(TURN);
});
