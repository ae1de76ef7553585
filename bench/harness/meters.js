import { treePssMegabytes } from "./pss.js";

/** @import { Meter } from "./types.js" */

const WARM_UP_FRAMES = 5;
const TIMED_FRAMES = 20;
const BRIEF_WARM_UP_FRAMES = 2;
const BRIEF_TIMED_FRAMES = 5;
/** Every meter whose picture is checked draws this many, so that one reference picture serves them all. */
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
 * As `frameTime` with few frames, for scenes in which one may take seconds. It ends before the reference picture's.
 * @type {Meter}
 */
export async function briefFrameTime(scene) {
  await scene.draw(BRIEF_WARM_UP_FRAMES);
  return (await scene.draw(BRIEF_TIMED_FRAMES)) / BRIEF_TIMED_FRAMES;
}

/**
 * Milliseconds from the start of loading to the end of the first frame.
 * @type {Meter}
 */
export async function loadTime(scene) {
  const elapsed = await scene.timeLoad();
  await scene.draw(TOTAL_FRAMES - 1);
  return elapsed;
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
