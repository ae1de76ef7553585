import { inPlayer } from "./player.js";

const WARM_UP_FRAMES = 50;
const TIMED_FRAMES = 200;

/**
 * The mean of one of the times in `gamePlayer.stats` over the frames of games/`game`.ts. There is no peer.
 * @param {string} game
 * @param {"guiPaintMs" | "engineMs"} stat
 * @returns {import("./types.js").Workload}
 */
export function statWorkload(game, stat) {
  /** @type {import("./types.js").Meter} */
  async function meanTime(scene) {
    await scene.draw(WARM_UP_FRAMES);
    let total = 0;
    for (let frame = 0; frame < TIMED_FRAMES; frame++) {
      await scene.draw(1);
      total += (await scene.stats?.())?.[stat] ?? NaN;
    }
    return total / TIMED_FRAMES;
  }
  return { unit: "ms", under: 2, ours: () => inPlayer(game, meanTime) };
}
