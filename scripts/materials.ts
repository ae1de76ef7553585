// glTF's material extensions, lit by a picture of the sky. Drag to orbit, and click the right button for the next tone mapping.
import { OrbitControls, view } from "gameplayer";

const TONE_MAPPINGS = ["neutral", "aces", "none"] as const;

const renderer = new GLRenderer();
renderer.toneMapping = TONE_MAPPINGS[0];

const scene = new Scene();
const sky = imageLoader.loadCubeFromFile(
  ["px", "nx", "py", "ny", "pz", "nz"].map((face) => `assets/textures/sky-${face}.jpg`),
);
scene.background = new CubeBackground().setCubemap(sky);
const skyLight = new EnvironmentMapCreator().create(sky);
skyLight.intensity = 0.7;
scene.indirectLight = skyLight;

const sun = new DirectionalLight().setPosition(-4, 7, 3).setColor(1, 0.92, 0.8).setShadow(true, 1024);
sun.intensity = 2;
const table = new SimpleModel().createBox(6.6, 0.2, 5).setPosition(0, -0.1, 0);
const cloth = new Texture(imageLoader.loadFile("assets/textures/uv-colour.png"), { repeat: [6.6 / 5, 1] });
table.material = new Material({ map: cloth });
scene.add(sun, table, gltfLoader.loadModelFromFile("assets/models/material-balls.gltf"));

const camera = new PerspectiveCamera(35).setPosition(1, 4.6, 7);
const controls = new OrbitControls(camera, view);

setCallback("OnMouseUp", ({ button }) => {
  if (button !== 2) return;
  renderer.toneMapping = TONE_MAPPINGS[(TONE_MAPPINGS.indexOf(renderer.toneMapping) + 1) % TONE_MAPPINGS.length];
  print(`tone mapping: ${renderer.toneMapping}`);
});

setCallback("render", (width, height) => {
  camera.aspect = width / height;
  camera.updateProjectionMatrix();
  controls.update();
  renderer.render(scene, camera);
});
