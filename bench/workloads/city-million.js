import { frameTime } from "../harness/meters.js";
import { inPlayer } from "../harness/player.js";

/** @type {import("../harness/types.js").Workload} */
export default {
  unit: "ms",
  mostGrowth: 1.5,
  picture: "city",
  ours: () => inPlayer("city-million", frameTime),
  baseline: async () => ({ ...(await inPlayer("city", frameTime)), name: "our city" }),
};
