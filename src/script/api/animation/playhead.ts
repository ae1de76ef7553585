/** Ten steps of 0.1 fall short of 1 by less than this. */
export const ROUNDING = 1e-9;

/** A step that spans more laps than this tells of only so many. */
const MOST_LAPS = 1000;

/** Where in a clip a play is. */
export class Playhead {
  /** From 0 to the duration. */
  time: number;
  timeBefore: number;
  /** How often the last move passed the end; less than 0 backwards. */
  laps = 0;
  hasEnded = false;
  // The time is worked out from the last change of course, so that it gathers no rounding.
  #origin: number;
  #originSeconds = 0;
  #seconds = 0;
  #speed: number | undefined;
  #loops: boolean;
  #lap = 0;
  /** Whether it had not moved before the last move, and has not since. */
  #wasAtStart = false;
  #isAtStart = true;

  constructor(
    private readonly duration: number,
    time: number,
    loops: boolean,
  ) {
    this.#loops = loops;
    this.#origin = time;
    this.timeBefore = this.time = this.#place(time, true);
  }

  seek(time: number): void {
    if (time === this.time) return;
    this.#originSeconds = this.#seconds;
    this.timeBefore = this.time = this.#place((this.#origin = time), true);
    this.#isAtStart = true;
  }

  /** `seconds` counts from the play's start. `slack` is how near the end counts as the end. */
  advance(seconds: number, speed: number, loops: boolean, slack: number): void {
    if (speed !== (this.#speed ?? speed) || loops !== this.#loops) this.#changeCourse();
    this.#speed = speed;
    this.#loops = loops;
    this.#seconds = seconds;
    const position = this.#origin + (seconds - this.#originSeconds) * speed;
    const lapBefore = this.#lap;
    this.timeBefore = this.time;
    this.time = this.#place(position, seconds === this.#originSeconds ? speed <= 0 : speed === 0);
    this.laps = this.#lap - lapBefore;
    this.hasEnded = !loops && (speed > 0 ? position >= this.duration - slack : speed < 0 && position <= slack);
    if (this.hasEnded) this.time = speed > 0 ? this.duration : 0;
    this.#wasAtStart = this.#isAtStart && (this.hasEnded || this.#distance !== 0);
    this.#isAtStart &&= !this.#wasAtStart;
  }

  /** How far into the last move each crossing of `mark` lay. One that it ended on counts, and one that it left not. */
  crossings(mark: number): number[] {
    const found = this.#wasAtStart && Math.abs(mark - this.timeBefore) <= ROUNDING ? [0] : [];
    const distance = Math.abs(this.#distance);
    let ahead = Math.sign(this.#distance) * (mark - this.timeBefore);
    const lap = this.#loops && this.duration > 0 ? this.duration : Infinity;
    if (ahead <= ROUNDING) ahead += lap;
    if (ahead <= ROUNDING) ahead += lap;
    for (; ahead <= distance + ROUNDING && found.length < MOST_LAPS; ahead += lap) found.push(ahead);
    return found;
  }

  get #distance(): number {
    return this.time - this.timeBefore + this.laps * this.duration;
  }

  #changeCourse(): void {
    this.#origin = this.time;
    this.#originSeconds = this.#seconds;
    this.#lap = 0;
  }

  /** With `staysAtEnd`, the very end of a loop shows the last pose, and not the first again. */
  #place(position: number, staysAtEnd: boolean): number {
    const { duration } = this;
    const wraps = this.#loops && duration > 0 && Number.isFinite(position) && !(staysAtEnd && position === duration);
    const laps = wraps ? Math.floor(position / duration) : 0;
    this.#lap = Number.isFinite(laps) ? laps : 0;
    return Math.min(Math.max(position - duration * this.#lap, 0), duration);
  }
}
