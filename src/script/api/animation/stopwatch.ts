import { host } from "../core/engine.js";

/** The time that animations and all else in the game's world follow, in milliseconds. */
export function animationTime(): number {
  return host.gameTime.now();
}

/** Counts seconds from its making: by the clock, or by what a script says has passed. */
export class Stopwatch {
  /** As of the last `advance`. */
  seconds = 0;
  // The clock's part is one difference, so that it gathers no rounding.
  #banked = 0;
  #since = animationTime();

  advance(now: number, seconds: number | undefined): number {
    if (seconds === undefined) return (this.seconds = this.#banked + (now - this.#since) / 1000);
    this.#since = now;
    return (this.seconds = this.#banked = this.seconds + seconds);
  }

  /** Forgets the time that has passed since the last `advance`. */
  skipToNow(): void {
    this.advance(animationTime(), 0);
  }
}
