import { inChromium } from "./chromium.js";
import { frameTime } from "./meters.js";
import { pageInPlayer } from "./page-player.js";
import { inPlayer } from "./player.js";

/**
 * Times the frames of games/`scene`.ts against those of pages/`page`.js, which by default has the same name.
 * @param {{scene: string, page?: string} & Partial<import("./types.js").Workload>} description
 * @returns {import("./types.js").Workload}
 */
export function frameWorkload({ scene, page = scene, assets, ...rest }) {
  return {
    unit: "ms",
    ...rest,
    assets,
    picture: scene,
    ours: () => inPlayer(scene, frameTime),
    peers: () => inChromium(page, frameTime, assets),
  };
}

/**
 * Times the frames of pages/`scene`.js on both sides.
 * @param {{scene: string} & Partial<import("./types.js").Workload>} description
 * @returns {import("./types.js").Workload}
 */
export function pageFrameWorkload(description) {
  const { scene, assets } = description;
  return { ...frameWorkload(description), ours: () => pageInPlayer(scene, frameTime, { assets }) };
}
