// Boxes fall on an island under Rapier, an npm package in WebAssembly. Drag to orbit,
// and press Space to toss them.
import RAPIER from "@dimforge/rapier3d-compat";
import { OrbitControls, view } from "gameplayer";

const ROWS = 5;
const STEP_SECONDS = 1 / 60;
const MOST_STEPS_A_FRAME = 6;

await RAPIER.init();
const physics = new RAPIER.World({ x: 0, y: -9.81, z: 0 });
physics.timestep = STEP_SECONDS;

const renderer = new GLRenderer();
const scene = new Scene();
scene.background = new HemisphereBackground().setSkyColor(0.25, 0.45, 0.85).setGroundColor(0.7, 0.75, 0.8);
scene.indirectLight = new HemisphereLight();
const sun = new DirectionalLight().setPosition(-5, 9, 7).setShadow(true, 1024);
sun.intensity = 2.5;
const island = gltfLoader.loadModelFromFile("assets/models/island.glb").setScale(1.3, 1.3, 1.3);
scene.add(sun, island);
const { positions, indices } = island.getGeometry();
physics.createCollider(RAPIER.ColliderDesc.trimesh(positions, indices, RAPIER.TriMeshFlags.FIX_INTERNAL_EDGES));

// The rows of a pyramid start apart and askew, and land on one another.
const boxes: { body: RAPIER.RigidBody; model: SimpleModel }[] = [];
for (let row = 0; row < ROWS; row++) {
  for (let column = 0; column < ROWS - row; column++) {
    const model = new SimpleModel().createBox(1, 1, 1).setColor(0.85, 0.1 + 0.15 * row, 0.05 + 0.04 * column);
    model.rotateY(0.15 * Math.sin(boxes.length * 2));
    const start = RAPIER.RigidBodyDesc.dynamic()
      .setTranslation(1.3 * (column - (ROWS - row - 1) / 2), 1.5 + 1.6 * row, 0)
      .setRotation(model.quaternion);
    const body = physics.createRigidBody(start);
    physics.createCollider(RAPIER.ColliderDesc.cuboid(0.5, 0.5, 0.5), body);
    boxes.push({ body, model });
    scene.add(model);
  }
}

const camera = new PerspectiveCamera(40).setPosition(6, 6, 13);
const controls = new OrbitControls(camera, view);
controls.target.set(0, 2, 0);

setCallback("OnKeyDown", ({ code }) => {
  if (code !== "Space") return;
  for (const { body } of boxes) body.applyImpulse({ x: Math.random() - 0.5, y: 6, z: 2 * Math.random() - 1 }, true);
});

let simulated = 0;
let wasResting = false;

setCallback("render", (width, height) => {
  const seconds = now() / 1000;
  simulated = Math.max(simulated, seconds - MOST_STEPS_A_FRAME * STEP_SECONDS);
  for (; simulated < seconds; simulated += STEP_SECONDS) physics.step();
  for (const { body, model } of boxes) model.setPosition(body.translation()).setQuaternion(body.rotation());

  const isResting = boxes.every(({ body }) => body.isSleeping());
  if (isResting && !wasResting) print(`at rest, at heights ${boxes.map(({ model }) => model.position.y.toFixed(2))}`);
  wasResting = isResting;

  camera.aspect = width / height;
  camera.updateProjectionMatrix();
  controls.update();
  renderer.render(scene, camera);
});
