import { inChromium } from "../harness/chromium.js";
import { loadTime } from "../harness/meters.js";
import { inPlayer } from "../harness/player.js";
import { HELMET } from "../layout.js";

const assets = [HELMET.model, HELMET.environment];

/** @type {import("../harness/types.js").Workload} */
export default {
  unit: "ms",
  target: 3,
  assets,
  picture: "helmet",
  ours: () => inPlayer("helmet", loadTime),
  peers: () => inChromium("load", loadTime, assets),
};
