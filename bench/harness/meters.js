import { treePssMegabytes } from "./pss.js";

/** @import { Meter } from "./types.js" */

const WARM_UP_FRAMES = 5;
const TIMED_FRAMES = 20;
/** Every meter draws this many, so that one reference picture serves them all. */
export const TOTAL_FRAMES = WARM_UP_FRAMES + TIMED_FRAMES;

/**
 * Milliseconds a frame.
 * @type {Meter}
 */
export async function frameTime(scene) {
  await scene.draw(WARM_UP_FRAMES);
  return (await scene.draw(TIMED_FRAMES)) / TIMED_FRAMES;
}

/**
 * Milliseconds from starting the process to the end of its first frame.
 * @type {Meter}
 */
export async function startTime(scene) {
  await scene.draw(1);
  const elapsed = performance.now() - scene.startedAt;
  await scene.draw(TOTAL_FRAMES - 1);
  return elapsed;
}

/**
 * The most megabytes that the scene's processes hold together, looked at after every frame.
 * @type {Meter}
 */
export async function peakMemory(scene) {
  const pid = await scene.pid();
  let peak = 0;
  for (let frame = 0; frame < TOTAL_FRAMES; frame++) {
    await scene.draw(1);
    peak = Math.max(peak, treePssMegabytes(pid));
  }
  return peak;
}
