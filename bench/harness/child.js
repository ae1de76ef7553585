// What the processes that player.js starts have in common.
import { createRequire } from "node:module";
import { HEIGHT, WIDTH } from "../layout.js";
import { ROOT } from "./paths.js";

const { GamePlayer, describeError } = createRequire(import.meta.url)(`${ROOT}/dist/host.cjs`);

/**
 * @param {{root?: string, args?: string[], fixedStep?: number}} options
 * @returns {import("../../src/node/host/index.js").GamePlayer}
 */
export const openPlayer = (options) =>
  new GamePlayer({ headless: true, width: WIDTH, height: HEIGHT, msaa: 0, ...options });

/**
 * Answers the parent until it disconnects.
 * @param {Record<string, (argument: never) => unknown>} requests
 * @param {() => void} close
 */
export function answerRequests(requests, close) {
  process.on("message", async (/** @type {{name: string, argument: never}} */ { name, argument }) => {
    try {
      process.send?.({ result: await requests[name](argument) });
    } catch (error) {
      process.send?.({ error: describeError(error) });
    }
  });
  process.on("disconnect", () => {
    close();
    process.exit();
  });
}
