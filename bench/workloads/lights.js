import { frameTime } from "../harness/meters.js";
import { inPlayer } from "../harness/player.js";

/** @type {import("../harness/types.js").Workload} */
export default {
  unit: "ms",
  mostGrowth: 3,
  ours: () => inPlayer("lights-256", frameTime),
  baseline: async () => ({ ...(await inPlayer("lights-4", frameTime)), name: "4 lights" }),
};
