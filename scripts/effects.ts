// Fog with shafts of light, a polished floor, soft shadows and post effects. Drag to orbit.
import { OrbitControls, view } from "gameplayer";

const scene = new Scene();
scene.background = new ColorBackground().setColor(0.01, 0.015, 0.03);
scene.indirectLight = new HemisphereLight().setSkyColor(0.16, 0.2, 0.32).setGroundColor(0.2, 0.14, 0.1);
scene.fog = Object.assign(new Fog(), { density: 0.04, maxNumSteps: 24 });

const sun = new DirectionalLight().setPosition(-10, 7, 1.5).setColor(1, 0.8, 0.55);
sun.intensity = 9;
sun.setShadow(true, 1024).setShadowProjection(-14, 14, -14, 14, 0, 30).setShadowRadius(0.02);
scene.add(sun);

function addStone(size: [number, number, number], place: [number, number, number]): void {
  scene.add(
    new SimpleModel()
      .createBox(...size)
      .setPosition(...place)
      .setColor(0.5, 0.45, 0.4),
  );
}

// A hall, whose left wall is a row of pillars for the sun to shine through.
for (let z = -12; z <= 10; z += 2.6) addStone([0.6, 6, 1.3], [-4, 3, z]);
addStone([0.6, 6, 24], [4.5, 3, -1]);
addStone([9.6, 6, 0.6], [0, 3, -13]);
addStone([9.6, 0.4, 24], [0.2, 6.2, -1]);

const floor = new SimpleModel().createPlane(40, 40).setColor(0.35, 0.33, 0.3);
Object.assign(floor, { metalness: 0.85, roughness: 0.1 });
scene.add(new Reflector(40, 40).rotateX(-Math.PI / 2).add(floor));

const fox = gltfLoader.loadModelFromFile("assets/models/fox.glb").setPosition(0.6, 0, 1.6).playAnimation("Dance");
scene.add(fox);

const renderer = new GLRenderer();
renderer.toneMapping = "neutral";
renderer.useSSAO = true;
renderer.effects = [new Bloom(), new Vignette({ strength: 0.8 })];

const camera = new PerspectiveCamera(45, 1, 0.3, 30).setPosition(2, 1.4, 6.5);
const controls = new OrbitControls(camera, view);
controls.target.set(-0.3, 1.2, 0);
controls.maxPolarAngle = Math.PI / 2;

setCallback("render", (width, height) => {
  camera.aspect = width / height;
  camera.updateProjectionMatrix();
  controls.update();
  fox.updateAnimation();
  renderer.render(scene, camera);
});
