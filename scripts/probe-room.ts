// A room that the sun enters by two windows, lit by baked probes. Drag to look around, and press P to switch them off and on.
import { OrbitControls, view } from "gameplayer";

type Triple = [number, number, number];

const PLASTER: Triple = [0.8, 0.78, 0.74];
const WOOD: Triple = [0.42, 0.24, 0.12];

const scene = new Scene();
scene.background = new HemisphereBackground().setSkyColor(0.25, 0.7, 2.2).setGroundColor(0.8, 0.9, 0.7);
const sun = new DirectionalLight().setPosition(-7, 5, 1.6).setColor(1, 0.92, 0.8).setShadow(true, 2048);
sun.intensity = 11;
scene.add(sun);

/** A box from one corner to the other. */
function block([x0, y0, z0]: Triple, [x1, y1, z1]: Triple, color: Triple): SimpleModel {
  const box = new SimpleModel().createBox(x1 - x0, y1 - y0, z1 - z0).setColor(...color);
  scene.add(box.setPosition((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2));
  return box;
}

function ball(radius: number, position: Triple, color: Triple): SimpleModel {
  const model = new SimpleModel().createSphere(radius, 48, 24).setColor(...color);
  scene.add(model.setPosition(...position));
  return model;
}

// The shell: 6 by 3 by 8 inside, with a floor of boards.
block([-3.3, -0.3, -4.3], [3.3, -0.02, 4.3], [0.1, 0.06, 0.03]);
for (let i = 0; i < 20; i++) {
  const shade = 0.9 + 0.1 * Math.sin(i * 2.4);
  block([-3 + 0.3 * i, -0.1, -4.1], [-2.708 + 0.3 * i, 0, 4.1], [0.62 * shade, 0.48 * shade, 0.34 * shade]);
}
block([-3.3, 3, -4.3], [3.3, 3.3, 4.3], PLASTER);
block([-3.3, 0, -4.3], [3.3, 3, -4], PLASTER);
block([-3.3, 0, 4], [3.3, 3, 4.3], PLASTER);
block([3, 0, -4], [3.3, 3, 4], [0.08, 0.42, 0.45]);

// The wall with the windows.
block([-3.3, 0, -4], [-3, 0.7, 4], PLASTER);
block([-3.3, 2.6, -4], [-3, 3, 4], PLASTER);
for (const [from, to] of [
  [-4, -2.8],
  [-1.2, -0.2],
  [1.4, 4],
])
  block([-3.3, 0.7, from], [-3, 2.6, to], PLASTER);
for (const z of [-2, 0.6]) {
  block([-3.2, 0.7, z - 0.03], [-3.14, 2.6, z + 0.03], PLASTER);
  block([-3.19, 1.85, z - 0.8], [-3.15, 1.91, z + 0.8], PLASTER);
}

// A red rug in the sun, which tints what stands on it, a table, and a picture.
block([-2, 0, -1.1], [0.8, 0.02, 1], [0.45, 0.06, 0.04]);
ball(0.45, [0.25, 0.47, -0.7], [0.9, 0.9, 0.9]);
block([1.3, 0.74, -2.6], [2.6, 0.82, -0.6], WOOD);
for (const x of [1.36, 2.46]) for (const z of [-2.54, -0.74]) block([x, 0, z], [x + 0.08, 0.74, z + 0.08], WOOD);
ball(0.2, [1.8, 1.02, -1.2], [0.9, 0.6, 0.1]).roughness = 0.35;
block([-1.6, 0, -3.6], [-0.9, 1.1, -2.9], PLASTER);
ball(0.3, [-1.25, 1.4, -3.25], [0.1, 0.2, 0.7]).roughness = 0.35;
block([0.2, 1.2, -4], [2.2, 2.3, -3.96], WOOD);
block([0.28, 1.28, -4], [2.12, 2.22, -3.95], [0.9, 0.45, 0.12]);

const probes = new ProbeGrid().setCoverageMin(-3, 0, -4).setCoverageMax(3, 3, 4).setDivisions(9, 6, 12);
scene.indirectLight = probes;

const renderer = new GLRenderer();
renderer.toneMapping = "aces";
renderer.exposure = 2.2;
const camera = new PerspectiveCamera(55).setPosition(1.3, 1.6, 3.4);
const controls = new OrbitControls(camera, view);
controls.target.set(-0.1, 1.15, -0.3);
controls.maxDistance = 4;

// Frames wait for `init`. Leave out the `await` to play on while it bakes.
setCallback("init", async () => {
  await probes.bake(scene, { samples: 1536, bounces: 4 });
  print(`baked ${probes.numberOfProbes} probes`);
});

setCallback("OnKeyDown", ({ code }) => {
  if (code === "KeyP") scene.indirectLight = scene.indirectLight ? null : probes;
});

setCallback("render", (width, height) => {
  camera.aspect = width / height;
  camera.updateProjectionMatrix();
  controls.update();
  renderer.render(scene, camera);
});
