// Plays one bundle headless, and answers the requests of player.js.
import { setTimeout } from "node:timers/promises";
import v8 from "node:v8";
import vm from "node:vm";
import { STEP_MS } from "../layout.js";
import { answerRequests, openPlayer } from "./child.js";

/** @type {import("../../src/node/host/index.js").GamePlayer} */
let player;

/** @type {import("./types.js").Memory} */
let memoryBeforeLoad;

/** All that is resident and not in V8's heap counts as native: typed arrays, the addon's and the driver's memory. */
function memoryInUse() {
  const { total_physical_size: resident, used_heap_size: heap } = v8.getHeapStatistics();
  return { native: process.memoryUsage.rss() - resident, heap };
}

/** @param {number} frames */
async function draw(frames) {
  const start = performance.now();
  await player.step(frames);
  player.finish();
  return performance.now() - start;
}

/** @type {Record<string, (argument: never) => unknown>} */
const REQUESTS = {
  /** @param {{bundle: string, root?: string, args: string[]}} script */
  async load({ bundle, root, args }) {
    player = openPlayer({ root, args, fixedStep: STEP_MS });
    memoryBeforeLoad = memoryInUse();
    await player.load(bundle);
  },

  draw,

  async timeLoad() {
    await draw(1);
    return /** @type {Performance} */ (player.globals.performance).now() - Number(player.globals.loadingBegan);
  },

  async memoryGained() {
    v8.setFlagsFromString("--expose-gc");
    // V8 gives back dead arrays and pages on another thread, and finishes that before it next collects.
    for (let round = 0; round < 3; round++) {
      vm.runInNewContext("gc()");
      await setTimeout(100);
    }
    const { native, heap } = memoryInUse();
    return { native: native - memoryBeforeLoad.native, heap: heap - memoryBeforeLoad.heap };
  },

  reported: () => player.globals.reported,

  stats: () => ({ .../** @type {{stats: object}} */ (player.globals.gamePlayer).stats }),

  evidence() {
    const { stats } = /** @type {{stats: import("./types.js").Stats}} */ (player.globals.gamePlayer);
    const { drawCalls, triangles, uploadedBytes, engineMs } = stats;
    return { picture: player.readPixels(), stats: { drawCalls, triangles, uploadedBytes, engineMs } };
  },
};

answerRequests(REQUESTS, () => player?.close());
