import { inChromium } from "../harness/chromium.js";
import { startTime } from "../harness/meters.js";
import { fromCommandLine } from "../harness/player.js";

/** @type {import("../harness/types.js").Workload} */
export default {
  unit: "ms",
  target: 4,
  picture: "basic",
  ours: () => fromCommandLine("basic"),
  peers: () => inChromium("basic", startTime),
};
