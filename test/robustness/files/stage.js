import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

export const { GamePlayer } = createRequire(import.meta.url)("../../../dist/host.cjs");

/** A small lit scene for scripts that run outside jest. It shows x and y from -2 to 2. */
export async function openStage() {
  const warnings = [];
  const options = { headless: true, width: 16, height: 16, msaa: 0, fixedStep: 16, audio: "off" };
  const player = new GamePlayer({ ...options, onWarn: (line) => warnings.push(line) });
  await player.load(fileURLToPath(new URL("../../formats/expose-kit.js", import.meta.url)));
  const engine = player.globals;
  const scene = new engine.Scene();
  const camera = new engine.OrthographicCamera(-2, 2, 2, -2, 0.1, 100).setPosition(0, 0, 10);
  const renderer = new engine.GLRenderer();
  scene.indirectLight = new engine.AmbientLight();
  engine.setCallback("render", () => renderer.render(scene, camera));
  return { player, engine, scene, renderer, warnings };
}
