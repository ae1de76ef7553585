import { CITY, colorOf, MILLION_CITY } from "../layout.js";
import { addBoxes, addLights, createScene, play } from "./stage.js";

const { side } = MILLION_CITY;
const margin = (side - CITY.side) / 2;

/** The colour of the box that stands at the same place in `city`, so that both have one picture. */
const colorAt = (index: number) =>
  colorOf(Math.abs((Math.floor(index / side) - margin) * CITY.side + (index % side) - margin));

const scene = createScene();
addLights(scene);
addBoxes(scene, MILLION_CITY, colorAt);

play(scene, MILLION_CITY);
