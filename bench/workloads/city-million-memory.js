import { TOTAL_FRAMES } from "../harness/meters.js";
import { inPlayer } from "../harness/player.js";
import { MILLION_CITY } from "../layout.js";

/** @type {import("../harness/types.js").Workload} */
export default {
  unit: "B",
  under: 500,
  picture: "city",
  async ours() {
    let heap = NaN;
    const { name, run } = await inPlayer("city-million", async (scene) => {
      await scene.draw(TOTAL_FRAMES);
      const gained = await scene.memoryGained?.();
      heap = Number(gained?.heap) / MILLION_CITY.count;
      return Number(gained?.native) / MILLION_CITY.count;
    });
    return { name, run: async () => ({ ...(await run()), heap }) };
  },
};
