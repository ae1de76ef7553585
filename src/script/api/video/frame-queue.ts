import type { VideoReply } from "../../../common/video.js";
import type { Decoding } from "./decoding.js";

const AHEAD = 3;

/**
 * The frames that have been asked for and not yet shown. A frame is named by its _turn_, which only rises: its index,
 * plus the count of frames for each round.
 */
export class FrameQueue {
  readonly #asked: { turn: number; isWanted: boolean }[] = [];
  #lastAsked = 0;
  #current = 0;

  constructor(
    private readonly decoding: Decoding,
    private readonly frameCount: number,
  ) {}

  /** Whether the current frame has come. */
  get isSettled(): boolean {
    return this.#lastAsked >= this.#current && !(this.#asked[0]?.turn <= this.#current);
  }

  /** For a jump, after which the frames that were to come next will not. */
  dropAhead(): void {
    for (const frame of this.#asked) frame.isWanted &&= frame.turn <= this.#current;
  }

  /** The latest of the frames up to `turn` that have come since the last call. Those up to `lastTurn` are due next. */
  advance(turn: number, lastTurn: number, waits: boolean): VideoReply | undefined {
    this.#current = turn;
    // A decoder that is behind is not asked for the frames that it has missed.
    if (turn > this.#lastAsked && waits) this.#ask(turn);
    let latest: VideoReply | undefined;
    while (this.#asked[0]?.turn <= turn) {
      const reply = this.decoding.take(waits);
      if (!reply) break;
      if (this.#asked.shift()?.isWanted) latest = reply;
    }
    while (this.#asked.length < AHEAD && this.#lastAsked < lastTurn) this.#ask(Math.max(this.#lastAsked + 1, turn));
    return latest;
  }

  #ask(turn: number): void {
    this.#asked.push({ turn: (this.#lastAsked = turn), isWanted: true });
    this.decoding.ask(turn % this.frameCount);
  }
}
