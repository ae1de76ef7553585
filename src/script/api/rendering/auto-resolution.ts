/** Few, since each change makes the pictures anew. */
const SCALES = [1, 0.85, 0.7, 0.6, 0.5, 0.42, 0.35];
/** 30 frames a second, with room for a display that holds a game to just that. */
const PLAYABLE_MS = 35;
/** A sharper picture is tried only if it should leave this much of the time unused. */
const SPARE = 0.15;
/** Frames are judged together, by their median, so that a hitch changes nothing. */
const SPELL_MS = 500;
const SPELL_FRAMES = 5;
/** The first wait before a change that has failed is tried again. It doubles each time. */
const RETRY_MS = 4000;
const LONGEST_RETRY_MS = 120_000;

/** Chooses the resolution that holds a playable frame rate. It knows nothing but the times that it is told. */
export class AutoResolution {
  #level = 0;
  #lastTime: number | undefined;
  #spellStart = 0;
  #intervals: number[] = [];
  /** What the change before this spell left behind. */
  #before: { level: number; ms: number } | undefined;
  /** What a frame took when the full resolution was last given up. */
  #slowAtFull = Infinity;
  #noRiseUntil = 0;
  #noFallUntil = 0;
  #retryMs = RETRY_MS;

  get scale(): number {
    return SCALES[this.#level];
  }

  /**
   * Call it once a frame. `followsLast` is false after frames that were not noted. `shortestFrame` is what a limit on
   * the frame rate makes a frame last.
   */
  noteFrame(time: number, followsLast: boolean, shortestFrame: number): void {
    if (followsLast && this.#lastTime !== undefined) this.#intervals.push(time - this.#lastTime);
    else if (this.#intervals.length === 0) this.#spellStart = time;
    this.#lastTime = time;
    if (this.#intervals.length < SPELL_FRAMES || time - this.#spellStart < SPELL_MS) return;
    const ms = this.#intervals.sort((a, b) => a - b)[this.#intervals.length >> 1];
    this.#intervals = [];
    this.#spellStart = time;
    const level = this.#choose(time, ms, shortestFrame);
    this.#before = level === this.#level ? undefined : { level: this.#level, ms };
    this.#level = level;
  }

  #choose(time: number, ms: number, shortestFrame: number): number {
    const budget = Math.max(PLAYABLE_MS, 1.1 * shortestFrame);
    const level = this.#level;
    const before = this.#before;
    // As if all the time went on pixels.
    const expected = (other: number) => ms * (SCALES[other] / this.scale) ** 2;
    if (ms <= budget) {
      if (level === 0 || time < this.#noRiseUntil) return level;
      // A frame that waits for the limit hides how much time it has left.
      return expected(level - 1) <= (1 - SPARE) * budget || ms < 1.03 * shortestFrame ? level - 1 : level;
    }
    if (time < this.#noFallUntil) return level;
    if (before && before.level > level) {
      this.#noRiseUntil = time + this.#nextWait();
      return before.level;
    }
    if (before && level === SCALES.length - 1 && ms > 0.85 * this.#slowAtFull) {
      // Pixels are not what takes the time, so the blur buys nothing.
      this.#noFallUntil = time + 4 * this.#nextWait();
      return 0;
    }
    if (level === 0) this.#slowAtFull = ms;
    let lower = Math.min(level + 1, SCALES.length - 1);
    while (lower < SCALES.length - 1 && expected(lower) > budget) lower++;
    return lower;
  }

  #nextWait(): number {
    const wait = this.#retryMs;
    this.#retryMs = Math.min(2 * wait, LONGEST_RETRY_MS);
    return wait;
  }
}
