import { AMBIENT, BACKGROUND, CAMERA, cameraPlace, colorOf, placeOf, SUN, type Grid, type Orbit } from "../layout.js";

export function createScene(): Scene {
  const scene = new Scene();
  const background = new ColorBackground();
  background.setColor(...BACKGROUND);
  scene.background = background;
  return scene;
}

/** Adds the ambient light and the sun, and returns the sun. */
export function addLights(scene: Scene): DirectionalLight {
  const ambient = new AmbientLight();
  ambient.setColor(1, 1, 1);
  ambient.intensity = AMBIENT;
  scene.indirectLight = ambient;

  const sun = new DirectionalLight();
  sun.intensity = SUN.intensity;
  sun.setPosition(...SUN.position);
  scene.add(sun);
  return sun;
}

export function addBoxes(scene: Scene, grid: Grid, colorAt = colorOf): SimpleModel[] {
  return Array.from({ length: grid.count }, (_, index) => {
    const box = new SimpleModel();
    box.createBox(1, 1, 1);
    box.setColor(...colorAt(index));
    box.setPosition(...placeOf(index, grid));
    scene.add(box);
    return box;
  });
}

/** Each frame calls `move`, carries the camera round and draws. */
export function play(scene: Scene, orbit: Orbit, move?: () => void): void {
  const renderer = new GLRenderer();
  const camera = new PerspectiveCamera(
    CAMERA.fov,
    gamePlayer.width / gamePlayer.height,
    CAMERA.near,
    orbit.far ?? CAMERA.far,
  );
  let frame = 0;
  setCallback("render", () => {
    move?.();
    camera.setPosition(...cameraPlace(frame, orbit));
    camera.lookAt(0, orbit.aim ?? 0, 0);
    renderer.render(scene, camera);
    if (frame++ === 0 && gamePlayer.args.includes("announce")) announceFrame();
  });
}

/** Tells whoever times the command line that a frame is drawn. Reading it back is how a script waits for the GPU. */
function announceFrame(): void {
  gamePlayer.screenshot().dispose();
  print("drawn");
}
