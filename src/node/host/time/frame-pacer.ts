import { realTime, sleep } from "../process/node-realm.js";

/** At a low frame rate, a request to stop is still noticed this soon. */
const LONGEST_SLEEP = 100;

/** Holds a loop to a rate. */
export class FramePacer {
  #deadline = realTime();

  /** Waits until the next frame is due at `fps` frames a second, or until `isCancelled`. */
  async wait(fps: number, isCancelled: () => boolean): Promise<void> {
    // Counted from the last deadline, so that late timers do not lower the rate; but a slow frame is not made up for.
    this.#deadline = Math.max(this.#deadline + 1000 / fps, realTime());
    for (let left = this.#deadline - realTime(); left >= 1 && !isCancelled(); left = this.#deadline - realTime()) {
      await sleep(Math.min(left, LONGEST_SLEEP));
    }
  }
}
