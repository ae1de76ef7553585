import { inChromium } from "../harness/chromium.js";
import { peakMemory } from "../harness/meters.js";
import { inPlayer } from "../harness/player.js";
import { privateNode } from "../harness/private-node.js";

/** @type {import("../harness/types.js").Workload} */
export default {
  unit: "MB",
  target: 2.5,
  picture: "basic",
  ours: () => inPlayer("basic", peakMemory, { node: privateNode() }),
  peers: () => inChromium("basic", peakMemory),
};
