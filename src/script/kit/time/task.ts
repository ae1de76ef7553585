import { isObject, wrongType } from "./checks.js";

/** True on an engine object that has been disposed, and on the error that its use throws. */
const IS_DISPOSED: unique symbol = /* @__PURE__ */ Symbol.for("gameplayer.isDisposed") as never;

/** What a tween or a coroutine ends with: an engine object, when it is disposed, or another tween or coroutine. */
export type Owner = { dispose(): void } | Task<unknown>;

/** What tweens and coroutines have in common. Await one, or yield it from a coroutine, to wait for its end. */
export abstract class Task<Result> implements PromiseLike<Result> {
  #isRunning = true;
  #result: Result | undefined;
  #promise: Promise<Result> | undefined;
  #resolve: (() => void) | undefined;

  /** False once it has finished or been cancelled. */
  get isRunning(): boolean {
    return this.#isRunning;
  }

  /** What it has ended with, or undefined while it runs. */
  get result(): Result | undefined {
    return this.#result;
  }

  /** Ends it where it is. Twice is harmless. */
  abstract cancel(): void;

  /** Makes it awaitable. It never rejects. */
  then<Next = Result, Rescued = never>(
    onEnd?: ((result: Result) => Next | PromiseLike<Next>) | null,
    onError?: ((reason: unknown) => Rescued | PromiseLike<Rescued>) | null,
  ): Promise<Next | Rescued> {
    this.#promise ??= new Promise((resolve) => {
      this.#resolve = () => resolve(this.#result as Result);
      if (!this.#isRunning) this.#resolve();
    });
    return this.#promise.then(onEnd, onError);
  }

  /** @internal */
  get [IS_DISPOSED](): boolean {
    return !this.#isRunning;
  }

  /** @internal */
  protected end(result: Result): void {
    if (!this.#isRunning) return;
    this.#isRunning = false;
    this.#result = result;
    this.#resolve?.();
  }
}

/** @internal Whether it is a disposed object, a task that has ended, or the error from using a disposed object. */
export function isGone(thing: unknown): boolean {
  return (thing as { [IS_DISPOSED]?: unknown } | null | undefined)?.[IS_DISPOSED] === true;
}

/** @internal */
export function canOwn(owner: unknown): owner is Owner {
  return isObject(owner) && IS_DISPOSED in owner;
}

/** @internal */
export function checkOwner(where: string, owner: unknown): Owner | undefined {
  if (owner == null || canOwn(owner)) return owner ?? undefined;
  throw wrongType(where, "owner", "an engine object such as an Object3D, a tween or a coroutine", owner);
}

/** @internal Runs `step` on each task that is in the list now, and drops those that had ended. */
export function stepAll<T extends Task<unknown>>(tasks: T[], step: (task: T) => void): void {
  let hasAnyEnded = false;
  for (let i = 0, count = tasks.length; i < count; i++) {
    const task = tasks[i];
    if (task.isRunning) step(task);
    else hasAnyEnded = true;
  }
  if (!hasAnyEnded) return;
  let kept = 0;
  for (let i = 0; i < tasks.length; i++) if (tasks[i].isRunning) tasks[kept++] = tasks[i];
  tasks.length = kept;
}
