import { CITY } from "../layout.js";
import { addBoxes, addLights, createScene, play } from "./stage.js";

const scene = createScene();
addLights(scene);
addBoxes(scene, CITY);

play(scene, CITY);
