// A fox on a floating island. Drag to orbit, turn the wheel to zoom, and pick an animation from the panel.
import { OrbitControls, view } from "gameplayer";
import { buildGarden } from "./showcase/garden.js";
import { addBird, addCloud, addFox, addGem, FOX_ACTS, type Mover } from "./showcase/life.js";
import { addPanel } from "./showcase/panel.js";

let renderer: GLRenderer;
let scene: Scene;
let camera: PerspectiveCamera;
let controls: OrbitControls;
let movers: Mover[];
let fitPanel: (height: number) => void;
let startTime: number;

function addSky(): void {
  const face = (name: string) => `assets/textures/sky-${name}.jpg`;
  const cube = imageLoader.loadCubeFromFile(face("px"), face("nx"), face("py"), face("ny"), face("pz"), face("nz"));
  const sky = new CubeBackground();
  sky.setCubemap(cube);
  cube.dispose();
  scene.background = sky;
}

function addLights(): void {
  const skyLight = new HemisphereLight();
  skyLight.setSkyColor(0.46, 0.54, 0.7);
  skyLight.setGroundColor(0.46, 0.37, 0.36);
  scene.indirectLight = skyLight;

  const sun = new DirectionalLight();
  sun.setColor(1, 0.88, 0.7);
  sun.intensity = 2.3;
  sun.setPosition(-8, 9, 5.5);
  sun.setShadow(true, 2048, 2048);
  sun.setShadowProjection(-6, 6, -6, 6, 1, 26);
  scene.add(sun);
}

function init(width: number, height: number): void {
  renderer = new GLRenderer();
  scene = new Scene();
  addSky();
  addLights();
  buildGarden(scene);
  const fox = addFox(scene);
  fitPanel = addPanel(FOX_ACTS, fox.perform);
  movers = [
    fox.move,
    addBird(scene, -1.2, 4.6, 2.3),
    addBird(scene, 1.45, 4.4, 2.6),
    addGem(scene, 1.75, 0.55, 2),
    addGem(scene, -6.8, -0.45, -4),
    addGem(scene, 5.3, -0.2, 0.6),
    addCloud(scene, -6.2, -2.6, -0.5, 0.95),
    addCloud(scene, 5.3, -2.5, 0.2, 0.7),
    addCloud(scene, -12, 1.2, -16, 1.3),
    addCloud(scene, 8.5, 1.4, -18, 1.2),
  ];

  camera = new PerspectiveCamera(34, width / height, 0.5, 100);
  camera.setPosition(0.2, 3.3, 11.7);
  controls = new OrbitControls(camera, view);
  controls.target.set(0, 0.45, 0);
  controls.enableDamping = true;
  controls.minDistance = 4;
  controls.maxDistance = 30;
  startTime = now();
}

function render(width: number, height: number, sizeChanged: boolean): void {
  if (sizeChanged) {
    camera.aspect = width / height;
    camera.updateProjectionMatrix();
    fitPanel(height);
  }
  const seconds = (now() - startTime) / 1000;
  for (const move of movers) move(seconds);
  controls.update();
  renderer.render(scene, camera);
}

function dispose(): void {
  controls?.dispose();
  scene?.dispose();
  renderer?.dispose();
}

setCallback("init", init);
setCallback("render", render);
setCallback("dispose", dispose);
