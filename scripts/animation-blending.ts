// Three ways to animate. The left fox cross-fades from clip to clip. The middle one blends standing, walking and
// running by weights. The right one walks, and in a higher layer waves a gem in its hand. Drag to orbit.
import { OrbitControls, view } from "gameplayer";

const GAITS = ["Idle", "Walk", "Run"];
const ROUTINE = ["Dance", "Jump", "Idle", "Run"];
const ROUTINE_STEP_MS = 2200;

const renderer = new GLRenderer();
const scene = new Scene();
const camera = new PerspectiveCamera(32, 1, 0.5, 100).setPosition(0, 2.4, 7);
const controls = new OrbitControls(camera, view);
let fader: GLTFModel;
let runner: GLTFModel;
let waver: GLTFModel;

function addLights(): void {
  scene.background = new HemisphereBackground().setSkyColor(0.2, 0.45, 0.9).setGroundColor(0.9, 0.85, 0.8);
  scene.indirectLight = new HemisphereLight().setSkyColor(0.46, 0.54, 0.7).setGroundColor(0.46, 0.37, 0.36);
  const sun = new DirectionalLight().setPosition(-5, 9, 7);
  sun.intensity = 2.2;
  sun.setShadow(true, 2048, 2048);
  sun.setShadowProjection(-5, 5, -5, 5, 1, 24);
  scene.add(sun);
}

async function init(): Promise<void> {
  const [fox, island, gem] = await Promise.all(
    ["fox", "island", "gem"].map((name) => gltfLoader.loadModelAsync(`assets/models/${name}.glb`)),
  );
  controls.target.set(0, 0.8, 0);
  addLights();

  fader = fox.clone().setPosition(-1.9, 0, 0).playAnimation(ROUTINE[0]);
  let step = 0;
  setInterval(() => fader.playAnimation(ROUTINE[++step % ROUTINE.length], { fade: 0.5 }), ROUTINE_STEP_MS);

  runner = fox.rotateY(0.7);
  for (const gait of GAITS) runner.getAction(gait).play();

  waver = fader.clone().setPosition(1.9, 0, 0).playAnimation("Walk");
  waver.playAnimation("Wave", { layer: 1, mask: "Chest" });
  waver.getNode("HandR")?.add(gem.setScale(0.5, 0.5, 0.5).setPosition(-0.07, -0.14, 0.04));
  scene.add(island, fader, runner, waver);
}

function render(width: number, height: number, sizeChanged: boolean): void {
  if (sizeChanged) {
    camera.aspect = width / height;
    camera.updateProjectionMatrix();
  }
  // The pace swings between 0 and 2, and each gait counts for as much as the pace is near its index.
  const pace = 1 - Math.cos(now() / 1500);
  GAITS.forEach((gait, index) => (runner.getAction(gait).weight = 1 - Math.abs(pace - index)));
  for (const fox of [fader, runner, waver]) fox.updateAnimation();
  controls.update();
  renderer.render(scene, camera);
}

setCallback("init", init);
setCallback("render", render);
setCallback("dispose", () => controls.dispose());
