import { BASIC, colorOf, TURN } from "../layout.js";
import { addLights, createScene, play } from "./stage.js";

const scene = createScene();
const sun = addLights(scene);
sun.setShadow(true, 4096, 4096);
sun.setShadowProjection(-10, 10, -10, 10, 0, 50);

const box = new SimpleModel();
box.createBox(2, 2, 2);
box.setColor(...colorOf(1));
box.setPosition(-1.5, 0, 0);
scene.add(box);

const sphere = new SimpleModel();
sphere.createSphere(1);
sphere.setColor(...colorOf(2));
sphere.metalness = BASIC.metalness;
sphere.roughness = BASIC.roughness;
sphere.setPosition(1.5, 0, 0);
scene.add(sphere);

const ground = new SimpleModel();
ground.createPlane(10, 10);
ground.setColor(0.5, 0.5, 0.5);
ground.setPosition(0, -1.7, 0);
ground.rotateX(-Math.PI / 2);
scene.add(ground);

play(scene, BASIC, () => box.rotateY(TURN));
