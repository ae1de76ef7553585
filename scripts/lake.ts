// A camp by a lake, with trees out to a kilometre. Drag to orbit, and press 1 to 4 to go to another place.
import { OrbitControls, view } from "gameplayer";
import { addCampfire, addVanishingFox } from "./lake/camp.js";
import { addLand, heightAt } from "./lake/land.js";
import { addForest, addGrass } from "./lake/plants.js";
import { addWater } from "./lake/water.js";

const scene = new Scene();
scene.background = new HemisphereBackground().setSkyColor("#4d82d6").setGroundColor("#ffdcb0");
scene.indirectLight = new HemisphereLight().setSkyColor(0.25, 0.35, 0.6).setGroundColor(0.2, 0.16, 0.12);

// The shadow's cascades need no tuning.
const sun = new DirectionalLight().setPosition(-10, 6, -3).setColor(1, 0.82, 0.6).setShadow(true, 2048, 2048);
sun.intensity = 4;
scene.add(sun);

addLand(scene);
addWater(scene);
addGrass(scene);
addForest(scene);
addCampfire(scene, 0, 0);
const updateFox = addVanishingFox(scene, 1.5, -0.4);

const renderer = new GLRenderer();
renderer.toneMapping = "neutral";
renderer.effects = [new Bloom({ threshold: 1.5, strength: 0.6 })];

const camera = new PerspectiveCamera(50, 1, 0.2, 3000);
const controls = new OrbitControls(camera, view);

/** Where the camera stands, and what it looks at: an x, a height above the ground, and a z each. */
const PLACES = [
  { eye: [1.2, 1.5, 5], target: [0.4, 0.7, 0] },
  { eye: [2.6, 0.9, 1.6], target: [1.2, 0.6, -0.4] },
  { eye: [-9, 2.5, -14], target: [0, 0.5, 0] },
  { eye: [10, 45, 70], target: [0, 0, -150] },
];

function goTo({ eye: [x, y, z], target }: (typeof PLACES)[number]): void {
  const above = (x: number, y: number, z: number) => Math.max(heightAt(x, z), 0) + y;
  camera.setPosition(x, above(x, y, z), z);
  controls.target.set(target[0], above(target[0], target[1], target[2]), target[2]);
}
goTo(PLACES[0]);

setCallback("OnKeyDown", ({ key }) => {
  const place = PLACES[Number(key) - 1];
  if (place) goTo(place);
});

setCallback("update", updateFox);

setCallback("render", (width, height) => {
  camera.aspect = width / height;
  camera.updateProjectionMatrix();
  controls.update();
  renderer.render(scene, camera);
});
