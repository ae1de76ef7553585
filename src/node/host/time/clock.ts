import { realTime } from "../process/node-realm.js";

/** A script's time in milliseconds: the real time since it was loaded, or a fixed step for each frame. */
export class GameClock {
  readonly #origin = realTime();
  #frame = -1;

  constructor(private readonly fixedStep: number | undefined) {}

  get isFixed(): boolean {
    return this.fixedStep !== undefined;
  }

  now(): number {
    // A product, since a sum of steps would gather rounding errors.
    return this.fixedStep === undefined ? realTime() - this.#origin : Math.max(this.#frame, 0) * this.fixedStep;
  }

  beginFrame(): void {
    this.#frame++;
  }
}
