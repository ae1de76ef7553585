import type { GameClock } from "./clock.js";

/** In milliseconds. Of a longer frame the rest is lost, or slow updates would breed ever more of them. */
export const LONGEST_FRAME = 250;

/** The time in the game's world, in milliseconds: a script's time with its stalls cut out, times a scale. */
export class GameTime {
  #scale = 1;
  // One difference from the last change, so that it gathers no rounding, and equals the clock until there is one.
  #timeAtChange = 0;
  #clockAtChange = 0;
  /** The clock's reading beyond which it waits for the next frame. */
  #limit: number;
  /** The clock's reading for the frame under way, all of which is one moment. */
  #held: number | undefined;

  constructor(private readonly clock: GameClock) {
    this.#limit = clock.isFixed ? Infinity : LONGEST_FRAME;
  }

  get scale(): number {
    return this.#scale;
  }

  set scale(scale: number) {
    if (scale === this.#scale) return;
    const reading = this.#reading();
    this.#timeAtChange = this.#timeAt(reading);
    this.#clockAtChange = reading;
    this.#scale = scale;
  }

  now(): number {
    return this.#timeAt(this.#reading());
  }

  beginFrame(): void {
    const reading = (this.#held = this.clock.now());
    if (reading > this.#limit) {
      this.#timeAtChange = this.#timeAt(this.#limit);
      this.#clockAtChange = reading;
    }
    if (!this.clock.isFixed) this.#limit = reading + LONGEST_FRAME;
  }

  endFrame(): void {
    this.#held = undefined;
  }

  #reading(): number {
    return this.#held ?? Math.min(this.clock.now(), this.#limit);
  }

  #timeAt(reading: number): number {
    return this.#timeAtChange + (reading - this.#clockAtChange) * this.#scale;
  }
}
