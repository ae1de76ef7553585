import { CITY } from "../layout.js";
import { addBoxes, addLights, createScene, play } from "./stage.js";

const scene = createScene();
addLights(scene);
addBoxes(scene, CITY);

// Nothing moves, so the matrices are worked out once.
scene.updateMatrixWorld();
scene.matrixWorldAutoUpdate = false;

export default play(scene, CITY);
