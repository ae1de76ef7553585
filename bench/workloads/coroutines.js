import { inPlayer } from "../harness/player.js";

const FRAMES = 300;

/** @type {import("../harness/types.js").Meter} */
async function meanStep(scene) {
  await scene.draw(FRAMES);
  return (await scene.reported?.()) ?? NaN;
}

/** @type {import("../harness/types.js").Workload} */
export default { unit: "ms", under: 1, ours: () => inPlayer("coroutines", meanStep) };
