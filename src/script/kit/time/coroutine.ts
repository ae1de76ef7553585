import type * as engine from "../../api/globals.js";
import { amount, blame, checkOptions, isObject, wrongType } from "./checks.js";
import { canOwn, checkOwner, isGone, type Owner, stepAll, Task } from "./task.js";
import { startTweenClock } from "./tween.js";

declare const gamePlayer: typeof engine.gamePlayer;

/** What a coroutine may yield: nothing for one step, a count of steps, or something to wait for. */
export type Yielded = undefined | void | null | number | PromiseLike<unknown> | Steps<unknown>;

/** What a generator function returns. */
export interface Steps<Result = void> {
  next(sent?: unknown): IteratorResult<Yielded, Result>;
  return(result: never): unknown;
  throw(error: unknown): IteratorResult<Yielded, Result>;
}

const WHERE = "startCoroutine";
const STEPS_A_SECOND = 60;
/** In steps. Keeps rounding from making a wait a step late. */
const SLACK = 1e-6;
/** Over half a year, and still a small integer to V8. */
const MOST_STEPS = 2 ** 30 - 1;
const YIELD_RULE = "a count of steps, wait(seconds), a coroutine, a generator, a tween or a promise";

const coroutines: Coroutine<unknown>[] = [];
let isListening = false;

function stepCoroutines(): void {
  stepAll(coroutines, (running) => running.advance());
}

function isSteps(value: unknown): value is Steps<unknown> {
  return (
    isObject(value) && typeof value.next === "function" && typeof value.throw === "function" && Symbol.iterator in value
  );
}

/** A stretch of the game's time, to yield from a coroutine or to await. */
export class Wait implements PromiseLike<void> {
  /** @internal */
  constructor(
    /** How long it lasts. */
    readonly seconds: number,
  ) {}

  /** Makes it awaitable. The time counts from here. */
  then<Next = void, Rescued = never>(
    onEnd?: ((result: void) => Next | PromiseLike<Next>) | null,
    onError?: ((reason: unknown) => Rescued | PromiseLike<Rescued>) | null,
  ): Promise<Next | Rescued> {
    return startCoroutine(yieldOnce(this)).then(onEnd, onError);
  }
}

function* yieldOnce(yielded: Yielded): Steps {
  yield yielded;
}

/** Seconds of the game's time, counted in steps of `update`: `yield wait(2)` or `await wait(2)`. */
export function wait(seconds: number): Wait {
  return new Wait(amount("wait", "seconds", seconds));
}

/** A generator that `startCoroutine` has started. It ends with what that returns, or undefined if it is cut short. */
export class Coroutine<Result = void> extends Task<Result | undefined> {
  readonly #call = new Error();
  readonly #owner: Owner | undefined;
  #steps: Steps<unknown>;
  /** The generators that wait for `#steps`, outermost first. */
  readonly #callers: Steps<unknown>[] = [];
  #stepsToSkip = 0;
  /** The part of a step by which the last wait overran. The next makes it up, so that a row of them does not drift. */
  #overrun = 0;
  #awaited: (Pick<Task<unknown>, "isRunning" | "result"> & { hasFailed?: boolean }) | undefined;
  #isExecuting = false;

  /** @internal */
  constructor(steps: Steps<Result>, owner: Owner | undefined) {
    super();
    this.#steps = steps;
    this.#owner = owner;
  }

  /** Ends it at its `yield`, and runs its `finally` blocks. Twice is harmless. */
  cancel(): void {
    if (!this.isRunning) return;
    this.end(undefined);
    if (!this.#isExecuting) this.#unwind();
  }

  /** @internal */
  advance(): void {
    if (this.#isExecuting) return;
    if (isGone(this.#owner)) return this.cancel();
    const awaited = this.#awaited;
    if (this.#stepsToSkip > 0) return void this.#stepsToSkip--;
    if (awaited?.isRunning) return;
    this.#awaited = undefined;
    this.#isExecuting = true;
    try {
      this.#resume(awaited?.result, awaited?.hasFailed === true);
    } finally {
      this.#isExecuting = false;
    }
  }

  /** Runs until something has to be waited for. `sent` is what the last `yield` gives, or throws. */
  #resume(sent: unknown, isThrown: boolean): void {
    for (;;) {
      let next: IteratorResult<unknown, unknown>;
      try {
        next = isThrown ? this.#steps.throw(sent) : this.#steps.next(sent);
      } catch (error) {
        [sent, isThrown] = [error, true];
        if (this.#returnToCaller()) continue;
        this.end(undefined);
        throw error;
      }
      if (!this.isRunning) return this.#unwind();
      const { value, done } = next;
      if (value == null && !done) return;
      sent = undefined;
      isThrown = false;
      if (done) {
        sent = value;
        if (!this.#returnToCaller()) return this.end(value as Result);
      } else if (this.#waitFor(value)) {
        return;
      } else if (isSteps(value)) {
        this.#callers.push(this.#steps);
        this.#steps = value;
      } else {
        [sent, isThrown] = [blame(wrongType(WHERE, "what is yielded", YIELD_RULE, value), this.#call), true];
      }
    }
  }

  #returnToCaller(): boolean {
    const caller = this.#callers.pop();
    if (caller) this.#steps = caller;
    return caller !== undefined;
  }

  /** Returns whether it is something to wait for. */
  #waitFor(yielded: unknown): boolean {
    if (typeof yielded === "number" && !Number.isNaN(yielded)) this.#sleep(yielded);
    else if (yielded instanceof Wait) this.#sleep(yielded.seconds * STEPS_A_SECOND);
    else if (yielded instanceof Task) this.#awaited = yielded;
    else if (isObject(yielded) && typeof yielded.then === "function") this.#awaited = watch(yielded);
    else return false;
    return true;
  }

  #sleep(steps: number): void {
    const due = Math.min(steps, MOST_STEPS) - this.#overrun;
    const whole = Math.max(Math.ceil(due - SLACK), 1);
    this.#overrun = whole - due < 1 - SLACK ? whole - due : 0;
    this.#stepsToSkip = (whole - 1) | 0;
  }

  #unwind(): void {
    do this.#steps.return(undefined as never);
    while (this.#returnToCaller());
  }
}

function watch(promise: unknown) {
  const state = { isRunning: true, hasFailed: false, result: undefined as unknown };
  Promise.resolve(promise).then(
    (result) => Object.assign(state, { isRunning: false, result }),
    (result: unknown) => Object.assign(state, { isRunning: false, hasFailed: true, result }),
  );
  return state;
}

/**
 * Runs a generator to its first `yield` now, and on from there before the script's `update`, until it returns or its
 * `owner` ends.
 */
export function startCoroutine<Result = void>(
  generator: Steps<Result> | (() => Steps<Result>),
  owner?: Owner | { owner?: Owner | null } | null,
): Coroutine<Result> {
  const isOptions = isObject(owner) && !canOwn(owner) && ("owner" in owner || owner.constructor === Object);
  const ending = checkOwner(
    WHERE,
    isOptions ? checkOptions(WHERE, owner as { owner?: Owner }, ["owner"]).owner : owner,
  );
  const steps = typeof generator === "function" ? generator() : generator;
  if (!isSteps(steps)) throw wrongType(WHERE, "generator", "a function* or what one returns", steps);
  if (!isListening) {
    isListening = true;
    // First, so that what waits for a tween goes on in the step in which that ends.
    startTweenClock();
    gamePlayer.addListener("update", stepCoroutines);
  }
  const started = new Coroutine(steps as Steps<Result>, ending);
  coroutines.push(started);
  started.advance();
  return started;
}
