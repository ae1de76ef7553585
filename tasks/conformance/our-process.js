// Plays each page that its parent names, and answers with the outcome.
import path from "node:path";
import { GamePlayer } from "../../bin/host.cjs";
import { installHarness } from "./harness.js";

/** @import { Outcome } from "./harness.js" */

const [suite] = process.argv.slice(2);
const ignore = () => {};
/** @type {Outcome | undefined} */
let outcome;

/** @param {string} json */
function finish(json) {
  outcome ??= JSON.parse(json);
  player.quit();
}

const player = new GamePlayer(
  { headless: true, width: 640, height: 480, fps: 240, root: suite, audio: "off", onPrint: ignore, onWarn: ignore },
  { onPage: (/** @type {any} */ window) => window.eval(`(${installHarness})`)(window, finish) },
);

/**
 * @param {string} url
 * @returns {Promise<Outcome>}
 */
async function play(url) {
  outcome = undefined;
  try {
    await player.load(path.join(suite, url));
    await player.play();
    // A crash as its contexts are freed is this page's too.
    await player.unload();
    return outcome ?? { status: "fail", messages: ["the page closed itself"] };
  } catch (error) {
    return { status: "fail", messages: [`the player threw ${/** @type {Error} */ (error)?.stack ?? error}`] };
  }
}

process.on("message", async (url) => process.send?.(await play(String(url))));
process.on("disconnect", () => process.exit());
