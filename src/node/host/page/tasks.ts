import { nextTurn, nodeGlobal } from "../process/node-realm.js";

/** A page whose tasks never end must still get its frames. */
const MOST_STEPS_A_WAIT = 5000;

interface Load {
  /** Set once the work is over. */
  deliver?: () => void;
}

/**
 * A page's tasks, and its work that takes real time. Each runs in a turn of its own. In order, an outcome is given only
 * when no task is left and all earlier ones have been given, so that nothing depends on how long any work took.
 */
export class Tasks {
  #tasks: (() => void)[] = [];
  readonly #loads = new Set<Load>();
  #isScheduled = false;
  #isClosed = false;
  #steps = 0;
  readonly #waiting = new Set<() => void>();

  constructor(private readonly isInOrder: boolean) {}

  get isIdle(): boolean {
    return this.#isClosed || (this.#tasks.length === 0 && this.#loads.size === 0);
  }

  /** `task` must not throw. */
  queue(task: () => void): void {
    this.#tasks.push(task);
    this.#schedule();
  }

  /** Stays pending if the page ends first. */
  track<T>(work: Promise<T>, Outcome: PromiseConstructor = Promise): Promise<T> {
    const load: Load = {};
    this.#loads.add(load);
    return new Outcome((resolve, reject) => {
      const finish = (deliver: () => void) => {
        load.deliver = deliver;
        this.#schedule();
      };
      work.then(
        (value) => finish(() => resolve(value)),
        (error: unknown) => finish(() => reject(error)),
      );
    });
  }

  /** Waits until nothing is left, or `isOver` says so after a step or a `wake`. */
  async settle(isOver: () => boolean): Promise<void> {
    const limit = this.#steps + MOST_STEPS_A_WAIT;
    while (!this.isIdle && this.#steps < limit && !isOver()) {
      await new Promise<void>((resolve) => this.#waiting.add(resolve));
      // What the last step has resolved may queue more.
      if (this.isIdle) await nextTurn();
    }
  }

  wake(): void {
    for (const resolve of this.#waiting) resolve();
    this.#waiting.clear();
  }

  close(): void {
    this.#isClosed = true;
    this.#tasks = [];
    this.wake();
  }

  #schedule(): void {
    if (this.#isClosed) return;
    // Node runs all the immediates of one turn before a frame, with the promises between them.
    if (!this.isInOrder || !this.#isScheduled) nodeGlobal.setImmediate(() => this.#step());
    this.#isScheduled = true;
  }

  #step(): void {
    this.#isScheduled = false;
    const next = this.#isClosed ? undefined : (this.#tasks.shift() ?? this.#takeOutcome());
    if (!next) return;
    this.#steps++;
    if (this.isInOrder) this.#schedule();
    next();
    this.wake();
  }

  #takeOutcome(): (() => void) | undefined {
    for (const load of this.#loads) {
      if (load.deliver) this.#loads.delete(load);
      if (load.deliver || this.isInOrder) return load.deliver;
    }
    return undefined;
  }
}
