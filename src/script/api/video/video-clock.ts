import { host } from "../core/engine.js";

/** How far picture and sound may be apart, in seconds, before the picture jumps and no longer glides to the sound. */
const MOST_DRIFT = 0.1;
/** A device tells its position in steps, which the picture must not copy. */
const GLIDE = 0.05;

/** Where a video is, in seconds. It goes by `now()`, and moves only in `tick`. */
export class VideoClock {
  position = 0;
  /** Rises with each loop, and by two with each jump, which so passes all frames that have been asked for. */
  round = 0;
  isPlaying = false;
  loops = false;
  /** The position at a time of the script's. */
  #base = 0;
  #since = 0;

  constructor(
    readonly duration: number,
    private readonly speed: number,
  ) {}

  tick(): this {
    if (!this.isPlaying) return this;
    const reached = this.#base + ((host.now() - this.#since) / 1000) * this.speed;
    const rounds = Math.max(Math.floor(reached / this.duration + 1e-9), 0);
    if (rounds > 0 && !this.loops) {
      this.position = this.duration;
      this.isPlaying = false;
      return this;
    }
    this.round += rounds;
    this.#base -= rounds * this.duration;
    this.position = Math.max(reached - rounds * this.duration, 0);
    return this;
  }

  start(): void {
    this.isPlaying = true;
    this.#base = this.position;
    this.#since = host.now();
  }

  jump(seconds: number): void {
    this.position = Math.min(seconds, this.duration);
    this.round += 2;
    if (this.isPlaying) this.start();
  }

  /** Moves towards the position of the sound. */
  follow(heard: number): void {
    let drift = heard - this.position;
    if (this.loops) drift -= Math.round(drift / this.duration) * this.duration;
    this.#base += Math.abs(drift) > MOST_DRIFT * this.speed ? drift : drift * GLIDE;
  }
}
