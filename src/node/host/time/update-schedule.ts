import { LONGEST_FRAME } from "./game-time.js";

const RATE = 60;
/** What each `update` stands for. */
export const UPDATE_SECONDS = 1 / RATE;
/** At a time scale of 1 or less. */
const MOST_A_FRAME = (LONGEST_FRAME * RATE) / 1000;
/** In updates. Lets a step that was rounded down, such as 16.666 ms, count as a whole one. */
const SLACK = 0.01;
/** In updates. How far a real frame may be from a whole number of them and still get that number. */
const JITTER = 0.25;

/** Says how many updates each frame owes, counting from the first frame. */
export class UpdateSchedule {
  #origin: number | undefined;
  #lastTime = 0;
  #done = 0;
  #due = 0;

  constructor(private readonly isClockFixed: boolean) {}

  /** How far this frame is from the last update to the next. */
  get progress(): number {
    return Math.min(Math.max(this.#lastTime - this.#done, 0), 1);
  }

  /** `now` is the game's time in milliseconds. What the last frame did not take is still owed. */
  beginFrame(now: number, timeScale: number): void {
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
    this.#due = Math.min(count, Math.ceil(MOST_A_FRAME * Math.max(timeScale, 1)));
    // Real time has lost its excess already. A fixed step is never cut, so there the updates alone lose it.
    if (this.isClockFixed) this.#done += count - this.#due;
  }

  /** Whether this frame owes another update, which then counts as done. */
  take(): boolean {
    if (this.#due === 0) return false;
    this.#due--;
    this.#done++;
    return true;
  }
}
