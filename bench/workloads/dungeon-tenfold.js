import { frameTime } from "../harness/meters.js";
import { inPlayer } from "../harness/player.js";
import { ROOM_FILES } from "../layout.js";

/** @type {import("../harness/types.js").Workload} */
export default {
  unit: "ms",
  mostGrowth: 1.3,
  picture: "dungeon",
  assets: ROOM_FILES,
  ours: () => inPlayer("dungeon", frameTime, { args: ["tenfold"] }),
  baseline: async () => ({ ...(await inPlayer("dungeon", frameTime)), name: "our dungeon" }),
};
