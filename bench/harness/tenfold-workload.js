import { briefFrameTime } from "./meters.js";
import { inPlayer } from "./player.js";

/**
 * Times games/`game`.ts with ten times its things, against itself as it is.
 * @param {string} game
 * @param {string[]} [assets]
 * @returns {import("./types.js").Workload}
 */
export function tenfoldWorkload(game, assets) {
  return {
    unit: "ms",
    mostGrowth: 12,
    assets,
    ours: () => inPlayer(game, briefFrameTime, { args: ["tenfold"] }),
    baseline: async () => ({ ...(await inPlayer(game, briefFrameTime)), name: `our ${game}` }),
  };
}
