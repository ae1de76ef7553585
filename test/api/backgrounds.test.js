import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expectColor, startStage, toLinear } from "../support/stage.js";

async function lookingAround() {
  const stage = await startStage({ width: 65, height: 65 });
  stage.camera = new stage.engine.PerspectiveCamera(90, 1);
  return stage;
}

test("a colour background is white until set, and follows its live colour", async () => {
  const stage = await startStage();
  stage.scene.background = new stage.engine.ColorBackground();
  await stage.draw();
  expectColor(stage.at(0, 0), 1, 0);
  stage.scene.background.color.r = 0.25;
  stage.scene.background.color.y = 0.5;
  stage.scene.background.dispose();
  await stage.draw();
  expectColor(stage.at(0, 0), [0.25, 0.5, 1]);
});

test("a hemisphere background blends by the direction's height, behind the models", async () => {
  const stage = await lookingAround();
  stage.scene.background = new stage.engine.HemisphereBackground().setSkyColor(1, 0, 0).setGroundColor(0, 1, 0);
  stage.add("Box", 1, 1, 1).setPosition(-4, 0, -5);
  await stage.draw();
  const slope = 32 / 32.5;
  const sky = slope / Math.hypot(1, slope) / 2 + 0.5;
  expectColor(stage.at(0, 0), [0.5, 0.5, 0]);
  expectColor(stage.at(0, 1.99), [sky, 1 - sky, 0]);
  expectColor(stage.at(-1.6, 0), 0);
});

test("a cube background is looked up as OpenGL does", async () => {
  const stage = await lookingAround();
  const folder = mkdtempSync(join(tmpdir(), "cube"));
  const files = [0, 1, 2, 3, 4, 5].map((face) => {
    const path = join(folder, `${face}.png`);
    const image = stage.image(16, 16, (x, y) => [40 * face, x < 8 ? 0 : 255, y < 8 ? 0 : 255, 255]);
    stage.engine.imageSaver.saveFile(image, path);
    return readFileSync(path);
  });
  rmSync(folder, { recursive: true });
  const cube = stage.engine.imageLoader.loadCubeFromMemory(...files);
  stage.scene.background = new stage.engine.CubeBackground().setCubemap(cube);
  cube.dispose();
  // Table 8.19 of the OpenGL 4.5 specification: the direction of (s, t) on each face.
  const directions = [
    (s, t) => [1, -t, -s],
    (s, t) => [-1, -t, s],
    (s, t) => [s, 1, t],
    (s, t) => [s, -1, -t],
    (s, t) => [s, -t, 1],
    (s, t) => [-s, -t, -1],
  ];
  for (const [face, direction] of directions.entries()) {
    stage.camera.lookAt(...direction(0.5, -0.5));
    await stage.draw();
    expectColor(stage.at(0, 0), [toLinear(40 * face), 1, 0]);
  }
});

test("a scene with no background is drawn over the one before, whatever its depth", async () => {
  const stage = await startStage();
  const { engine, renderer, camera } = stage;
  stage.scene.background.setColor(0, 0, 1);
  const overlay = new engine.Scene();
  overlay.indirectLight = new engine.AmbientLight();
  overlay.add(stage.add("Plane", 1, 1).setPosition(0, 0, -5));
  stage.add("Plane", 2, 2);
  engine.setCallback("render", () => [stage.scene, overlay].forEach((scene) => renderer.render(scene, camera)));
  await stage.draw();
  expectColor(stage.at(0, 0), 1);
  expectColor(stage.at(0.75, 0), 0);
  expectColor(stage.at(1.5, 0), [0, 0, 1]);
});
