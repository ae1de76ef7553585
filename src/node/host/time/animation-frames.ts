import { microtasksDone } from "../process/node-realm.js";

/** The callbacks that `requestAnimationFrame` has queued. */
export class AnimationFrames {
  readonly #callbacks = new Map<number, (time: number) => void>();
  #lastId = 0;

  get isEmpty(): boolean {
    return this.#callbacks.size === 0;
  }

  /** `callback` must not throw. */
  request(callback: (time: number) => void): number {
    this.#callbacks.set(++this.#lastId, callback);
    return this.#lastId;
  }

  cancel(id: unknown): void {
    if (typeof id === "number" || typeof id === "string") this.#callbacks.delete(Number(id));
  }

  /** Runs what is queued. What that requests in turn waits for the next frame. */
  async run(time: number): Promise<void> {
    const lastId = this.#lastId;
    for (const [id, callback] of this.#callbacks) {
      if (id > lastId) break;
      this.#callbacks.delete(id);
      callback(time);
      await microtasksDone();
    }
  }
}
