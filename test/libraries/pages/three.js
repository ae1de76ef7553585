import GUI from "lil-gui";
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { DRACOLoader } from "three/addons/loaders/DRACOLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { UnrealBloomPass } from "three/addons/postprocessing/UnrealBloomPass.js";
import { reached } from "./steps.js";

const renderer = new THREE.WebGLRenderer();
renderer.setSize(innerWidth, innerHeight);
renderer.shadowMap.enabled = true;
renderer.toneMapping = THREE.ACESFilmicToneMapping;
document.body.append(renderer.domElement);

const scene = new THREE.Scene();
scene.background = new THREE.Color(0x203050);
const camera = new THREE.PerspectiveCamera(45, innerWidth / innerHeight, 0.1, 50);
camera.position.set(0, 3, 6);
const controls = new OrbitControls(camera, renderer.domElement);

const sun = new THREE.DirectionalLight(0xffffff, 2.5);
sun.position.set(3, 5, 2);
sun.castShadow = true;
scene.add(sun, new THREE.HemisphereLight(0x8899ff, 0x332211, 0.6));

const [model, map] = await Promise.all([
  new GLTFLoader().setDRACOLoader(new DRACOLoader()).loadAsync("knot.glb"),
  new THREE.TextureLoader().loadAsync("tiles.png"),
]);
model.scene.traverse((node) => (node.castShadow = true));
map.colorSpace = THREE.SRGBColorSpace;
const ground = new THREE.Mesh(new THREE.PlaneGeometry(8, 8), new THREE.MeshStandardMaterial({ map }));
ground.rotateX(-Math.PI / 2).position.y = -1.3;
ground.receiveShadow = true;
const glow = new THREE.MeshBasicMaterial({ color: new THREE.Color(8, 3, 1) });
const lamp = new THREE.Mesh(new THREE.SphereGeometry(0.2), glow);
lamp.position.set(2, 0.5, 0);
scene.add(model.scene, ground, lamp);

const composer = new EffectComposer(renderer);
const bloom = new UnrealBloomPass(new THREE.Vector2(innerWidth, innerHeight), 0, 0.3, 1);
for (const pass of [new RenderPass(scene, camera), bloom, new OutputPass()]) composer.addPass(pass);

// Hidden, since a browser would paint it.
const gui = new GUI().hide();
gui.addColor(glow, "color");
gui.addFolder("Bloom").add(bloom, "strength", 0, 2).setValue(0.6);

controls.addEventListener("end", () => {
  composer.render();
  reached("changed");
});
composer.render();
reached("start");
