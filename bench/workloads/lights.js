import { frameTime } from "../harness/meters.js";
import { inPlayer } from "../harness/player.js";

/**
 * The peer is our own scene with 4 lights, so a ratio of a third means three times the cost.
 * @type {import("../harness/types.js").Workload}
 */
export default {
  unit: "ms",
  target: 0.334,
  ours: () => inPlayer("lights-256", frameTime),
  peers: async () => [{ ...(await inPlayer("lights-4", frameTime)), name: "4 lights" }],
};
