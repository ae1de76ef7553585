import * as THREE from "three";
import { BASIC, TURN } from "../layout.js";
import { addLights, createScene, materialOf, play, renderer } from "./stage.js";

renderer.shadowMap.enabled = true;
const scene = createScene();
const sun = addLights(scene);
sun.castShadow = true;
sun.shadow.mapSize.set(4096, 4096);
Object.assign(sun.shadow.camera, { left: -10, right: 10, bottom: -10, top: 10, near: 0, far: 50 });

const box = new THREE.Mesh(new THREE.BoxGeometry(2, 2, 2), materialOf(1));
box.position.x = -1.5;

const sphere = new THREE.Mesh(new THREE.SphereGeometry(1), materialOf(2));
sphere.material.metalness = BASIC.metalness;
sphere.material.roughness = BASIC.roughness;
sphere.position.x = 1.5;

const grey = new THREE.MeshStandardMaterial({ color: new THREE.Color(0.5, 0.5, 0.5) });
const ground = new THREE.Mesh(new THREE.PlaneGeometry(10, 10), grey);
ground.position.y = -1.7;
ground.rotateX(-Math.PI / 2);

box.castShadow = sphere.castShadow = true;
box.receiveShadow = sphere.receiveShadow = ground.receiveShadow = true;
scene.add(box, sphere, ground);

export default play(scene, BASIC, () => box.rotateY(TURN));
