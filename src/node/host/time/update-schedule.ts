const RATE = 60;
/** What each `update` stands for. */
export const UPDATE_SECONDS = 1 / RATE;
/** A quarter of a second. Beyond that the game slows down, or slow updates would breed ever more of them. */
const MOST_A_FRAME = 15;
/** In updates. Lets a step that was rounded down, such as 16.666 ms, count as a whole one. */
const SLACK = 0.01;
/** In updates. How far a real frame may be from a whole number of them and still get that number. */
const JITTER = 0.25;

/** Says how many updates each frame owes, counting from the first frame. */
export class UpdateSchedule {
  #origin: number | undefined;
  #lastTime = 0;
  #done = 0;

  constructor(private readonly isClockFixed: boolean) {}

  /** `now` is the game's clock in milliseconds. */
  take(now: number): number {
    this.#origin ??= now;
    // Worked out from the origin each time, since a sum of frames would gather rounding errors.
    const time = ((now - this.#origin) * RATE) / 1000;
    const owed = time - this.#done;
    const elapsed = time - this.#lastTime;
    const whole = Math.round(elapsed);
    // A 60 Hz screen's frames come a little early or late, which must not turn 1, 1 into 0, 2.
    const isSteady =
      !this.isClockFixed && whole > 0 && Math.abs(elapsed - whole) < JITTER && Math.abs(owed - whole) < 1;
    const count = isSteady ? whole : Math.max(0, Math.floor(owed + SLACK));
    this.#lastTime = time;
    this.#done += count;
    return Math.min(count, MOST_A_FRAME);
  }
}
