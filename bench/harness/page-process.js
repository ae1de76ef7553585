// Plays one of the peer's pages headless, and answers the requests of player.js.
import path from "node:path";
import { PNG } from "pngjs";
import { answerRequests, openPlayer } from "./child.js";

/** @type {ReturnType<typeof openPlayer>} */
let player;
/** @type {import("./chromium.js").Controls} */
let controls;

/**
 * Plays frames until a promise of the page's is settled.
 * @template T
 * @param {Promise<T>} promise
 */
async function playUntil(promise) {
  let isSettled = false;
  const settle = () => (isSettled = true);
  promise.then(settle, settle);
  while (!isSettled) await player.step();
  return promise;
}

const REQUESTS = {
  /** @param {string} page */
  async load(page) {
    // With no fixed step, which would stop the clock by which the page times itself.
    player = openPlayer({ root: path.dirname(page) });
    await player.load(page);
    controls = await playUntil(/** @type {Promise<typeof controls>} */ (player.globals.controls));
  },

  /** @param {number} frames */
  draw: (frames) => playUntil(controls.draw(frames)),

  evidence: () => ({
    picture: PNG.sync.read(Buffer.from(controls.picture().split(",")[1], "base64")),
    driver: controls.driver(),
  }),
};

answerRequests(REQUESTS, () => player?.close());
