// How long a user waits for the first frame. Each is measured warm and cold.
import { HELMET } from "../layout.js";
import { inChromium } from "./chromium.js";
import { loadTime, startTime } from "./meters.js";
import { fromCommandLine, inPlayer } from "./player.js";

const assets = [HELMET.model, HELMET.environment];

/** @type {import("./types.js").Workload} */
export const start = {
  unit: "ms",
  picture: "basic",
  ours: () => fromCommandLine("basic"),
  peers: () => inChromium("basic", startTime),
};

/** @type {import("./types.js").Workload} */
export const load = {
  unit: "ms",
  assets,
  picture: "helmet",
  ours: () => inPlayer("helmet", loadTime),
  peers: () => inChromium("load", loadTime, assets),
};
