// Drag to look around, and click to make the fox dance. The engine's classes are globals.
import { OrbitControls, view } from "gameplayer";

const renderer = new GLRenderer();
const scene = new Scene();
const camera = new PerspectiveCamera(40).setPosition(1.5, 1.8, 4);
const controls = new OrbitControls(camera, view);
controls.target.set(0, 0.7, 0);

const sun = new DirectionalLight().setPosition(-5, 9, 7);
sun.intensity = 2;
sun.setShadow(true, 1024, 1024);
sun.setShadowProjection(-3, 3, -3, 3, 1, 24);
scene.background = new HemisphereBackground().setSkyColor(0.2, 0.45, 0.9).setGroundColor(0.9, 0.85, 0.8);
scene.indirectLight = new HemisphereLight().setSkyColor(0.5, 0.55, 0.7).setGroundColor(0.4, 0.35, 0.3);

const ground = new SimpleModel().createBox(3, 0.2, 3).setColor(0.2, 0.5, 0.15).setPosition(0, -0.1, 0);
const fox = gltfLoader.loadModelFromFile("assets/fox.glb").playAnimation("Idle");
scene.add(sun, ground, fox);

let dancing = false;
view.addEventListener("pointerdown", () => {
  dancing = !dancing;
  fox.playAnimation(dancing ? "Dance" : "Idle", { fade: 0.3 });
});

setCallback("render", (width, height) => {
  camera.aspect = width / height;
  camera.updateProjectionMatrix();
  controls.update();
  fox.updateAnimation();
  renderer.render(scene, camera);
});
