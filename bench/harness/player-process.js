// Plays one bundle headless, and answers the requests of player.js.
import { createRequire } from "node:module";
import { HEIGHT, STEP_MS, WIDTH } from "../layout.js";
import { ROOT } from "./paths.js";

const { GamePlayer, describeError } = createRequire(import.meta.url)(`${ROOT}/dist/host.cjs`);
/** @type {import("../../src/host/index.js").GamePlayer} */
let player;

/** @type {Record<string, (argument: never) => unknown>} */
const REQUESTS = {
  /** @param {{bundle: string, root?: string}} script */
  async load({ bundle, root }) {
    player = new GamePlayer({ headless: true, width: WIDTH, height: HEIGHT, msaa: 0, fixedStep: STEP_MS, root });
    await player.load(bundle);
  },

  /** @param {number} frames */
  async draw(frames) {
    const start = performance.now();
    await player.step(frames);
    player.finish();
    return performance.now() - start;
  },

  stats: () => ({ .../** @type {{stats: object}} */ (player.globals.gamePlayer).stats }),

  evidence() {
    const { stats } = /** @type {{stats: import("./types.js").Stats}} */ (player.globals.gamePlayer);
    const { drawCalls, triangles, uploadedBytes, engineMs } = stats;
    return { picture: player.readPixels(), stats: { drawCalls, triangles, uploadedBytes, engineMs } };
  },
};

process.on("message", async (/** @type {{name: string, argument: never}} */ { name, argument }) => {
  try {
    process.send?.({ result: await REQUESTS[name](argument) });
  } catch (error) {
    process.send?.({ error: describeError(error) });
  }
});

process.on("disconnect", () => {
  player?.close();
  process.exit();
});
