import type { GameClock } from "./clock.js";
import { microtasksDone, nodeGlobal } from "../process/node-realm.js";

interface Timer {
  readonly id: number;
  readonly run: () => void;
  readonly delay: number;
  readonly repeats: boolean;
  /** On the game's clock. */
  due: number;
  /** Set while the timer runs on real time. */
  handle?: NodeJS.Timeout;
}

/** Node takes any longer delay for 1 ms. */
const MAX_DELAY = 2 ** 31 - 1;
/** Lets 60 steps of 1000/60 ms reach a timer of 1000 ms, however they round. */
const ROUNDING = 1e-6;

/** One script's timeouts and intervals, on real time or driven by a fixed-step clock. */
export class Timers {
  readonly #timers = new Map<number, Timer>();
  #lastId = 0;
  #onRealTime: boolean;
  #closed = false;

  constructor(private readonly clock: GameClock) {
    this.#onRealTime = !clock.isFixed;
  }

  /** `run` must not throw. Returns an id above 0. */
  add(run: () => void, delay: unknown, repeats: boolean): number {
    const id = ++this.#lastId;
    if (this.#closed) return id;
    const wait = Math.min(Math.max(Number(delay) || 0, repeats ? 1 : 0), MAX_DELAY);
    const timer: Timer = { id, run, delay: wait, repeats, due: this.clock.now() + wait };
    this.#timers.set(id, timer);
    if (this.#onRealTime) this.#arm(timer);
    return id;
  }

  remove(id: unknown): void {
    nodeGlobal.clearTimeout(this.#timers.get(Number(id))?.handle);
    this.#timers.delete(Number(id));
  }

  /**
   * Lets timers run on real time until `wait` is over. A fixed-step clock stands at 0 until the first frame, so an
   * `init` that awaits a timer would never end. Timers that are left then count their whole delay from that frame.
   */
  async onRealTimeDuring(wait: () => Promise<void>): Promise<void> {
    if (this.#onRealTime) return wait();
    this.#onRealTime = true;
    this.#timers.forEach((timer) => this.#arm(timer));
    try {
      await wait();
    } finally {
      this.#onRealTime = false;
      this.#timers.forEach((timer) => nodeGlobal.clearTimeout(timer.handle));
    }
  }

  /** Runs what a fixed-step clock has reached, in order. Timers that are set meanwhile wait for the next frame. */
  async runDue(): Promise<void> {
    if (this.#onRealTime || this.#timers.size === 0) return;
    const limit = this.clock.now() + ROUNDING;
    // Latest first, so that the next to run is at the end.
    const order = (a: Timer, b: Timer) => b.due - a.due || b.id - a.id;
    const queue = [...this.#timers.values()].filter((timer) => timer.due <= limit).sort(order);
    for (let timer = queue.pop(); timer; timer = queue.pop()) {
      if (!this.#timers.has(timer.id)) continue;
      if (timer.repeats) {
        timer.due += timer.delay;
        if (timer.due <= limit) queue.splice(queue.findLastIndex((other) => order(other, timer) < 0) + 1, 0, timer);
      }
      this.#fire(timer);
      await microtasksDone();
    }
  }

  /** Cancels every timer, and any that is set later. */
  close(): void {
    this.#closed = true;
    for (const id of this.#timers.keys()) this.remove(id);
  }

  #arm(timer: Timer): void {
    const fire = () => this.#fire(timer);
    timer.handle = timer.repeats ? nodeGlobal.setInterval(fire, timer.delay) : nodeGlobal.setTimeout(fire, timer.delay);
  }

  #fire(timer: Timer): void {
    if (!timer.repeats) this.#timers.delete(timer.id);
    timer.run();
  }
}
