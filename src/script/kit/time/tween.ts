import type * as engine from "../../api/globals.js";
import { amount, blame, checkOptions, finite, isObject, wrongType } from "./checks.js";
import { type Ease, EASE_RULE, type EaseName, easeNamed } from "./eases.js";
import { checkOwner, isGone, type Owner, stepAll, Task } from "./task.js";
import { type Track, tracksOf } from "./tracks.js";

declare const gamePlayer: typeof engine.gamePlayer;
declare const now: typeof engine.now;

/** Where a tween takes a `T`: any of its numbers, vectors, rotations and colours, at any depth. */
export type TweenGoal<T> = T extends number
  ? number
  : T extends { isColor: true }
    ? engine.ColorLike | { r?: number; g?: number; b?: number }
    : T extends
          { isVector2: true } | { isVector3: true } | { isVector4: true } | { isEuler: true } | { isQuaternion: true }
      ? { x?: number; y?: number; z?: number; w?: number } | readonly number[] | number
      : T extends ArrayLike<infer Item>
        ? { readonly [index: number]: TweenGoal<Item> }
        : T extends object
          ? { [Key in keyof T as T[Key] extends (...args: never[]) => unknown ? never : Key]?: TweenGoal<T[Key]> }
          : unknown extends T
            ? unknown
            : never;

/** How a tween moves. */
export interface TweenOptions {
  /** In seconds. Default 1. */
  duration?: number;
  /** Default "linear". */
  ease?: EaseName | Ease;
  /** The seconds before it starts, from the values of that moment. Default 0. */
  delay?: number;
  /** How many more times it plays, up to Infinity. Default 0. */
  repeat?: number;
  /** Whether every second playing goes backwards. Default false. */
  yoyo?: boolean;
  /** Whether it follows `now()` and not `timeScale`, as a pause menu needs. Default false. */
  unscaled?: boolean;
  /** It is cancelled when this ends, as it is when its target is disposed. */
  owner?: Owner | null;
  /** Runs after each change, with the eased share of the way. */
  onUpdate?: (share: number) => void;
}

const WHERE = "tween";
const OPTIONS = ["duration", "ease", "delay", "repeat", "yoyo", "unscaled", "owner", "onUpdate"];
/** In seconds. Keeps rounding from making a tween a frame late. */
const SLACK = 1e-9;

function checkFlag(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw wrongType(WHERE, name, "true or false", value);
}

function readOptions(options: TweenOptions) {
  checkOptions(WHERE, options, OPTIONS);
  const { duration = 1, ease = "linear", delay = 0, repeat = 0, yoyo = false, unscaled = false, onUpdate } = options;
  const curve = typeof ease === "string" ? easeNamed(ease) : ease;
  if (typeof curve !== "function") throw wrongType(WHERE, "ease", EASE_RULE, ease);
  if (onUpdate != null && typeof onUpdate !== "function") throw wrongType(WHERE, "onUpdate", "a function", onUpdate);
  return {
    duration: amount(WHERE, "duration", duration),
    ease: curve,
    delay: amount(WHERE, "delay", delay),
    playings: 1 + (repeat === Infinity ? repeat : Math.floor(amount(WHERE, "repeat", repeat))),
    yoyo: checkFlag("yoyo", yoyo),
    clock: checkFlag("unscaled", unscaled) ? () => now() / 1000 : () => gamePlayer.time,
    owner: checkOwner(WHERE, options.owner),
    onUpdate,
  };
}

const tweens: Tween[] = [];
/** The tween that last began to move each key of an object. */
const movers = /* @__PURE__ */ new WeakMap<object, Map<string, Tween>>();
let isListening = false;

function advanceTweens(): void {
  stepAll(tweens, (running) => running.advance());
}

/** @internal Before `render`, so that tweens are smooth at any rate, and before `update`, which also runs unseen. */
export function startTweenClock(): void {
  if (isListening) return;
  isListening = true;
  gamePlayer.addListener("update", advanceTweens);
  gamePlayer.addListener("render", advanceTweens);
}

/** A movement that `tween` has started. It ends with true on arrival, and with false if it is cut short. */
export class Tween extends Task<boolean> {
  readonly #call = new Error();
  readonly #target: object;
  readonly #settings: ReturnType<typeof readOptions>;
  readonly #tracks: Track[];
  readonly #startTime: number;
  /** Undefined until the delay is over. */
  #moves: { track: Track; write: (share: number) => void }[] | undefined;
  #lastTime: number | undefined;

  /** @internal */
  constructor(target: object, to: unknown, options: TweenOptions) {
    super();
    if (!isObject(target)) throw wrongType(WHERE, "target", "an object", target);
    this.#target = target;
    this.#settings = readOptions(options);
    this.#tracks = tracksOf(target, to);
    this.#startTime = this.#settings.clock() + this.#settings.delay;
    if (this.#settings.delay === 0) this.#begin();
  }

  /** Ends it where it is. Twice is harmless. */
  cancel(): void {
    this.end(false);
  }

  /** @internal */
  advance(): void {
    const { clock, duration, playings, yoyo, ease, owner, onUpdate } = this.#settings;
    if (isGone(this.#target) || isGone(owner)) return this.cancel();
    const time = clock() - this.#startTime;
    if (time < -SLACK || time === this.#lastTime) return;
    this.#lastTime = time;
    const isOver = duration === 0 || time >= duration * playings - SLACK;
    const played = Math.max(time, 0) / duration;
    const round = isOver ? playings - 1 : Math.floor(played);
    const part = isOver ? 1 : played - round;
    const share = ease(yoyo && round % 2 === 1 ? 1 - part : part);
    this.#write(share);
    if (!this.isRunning) return;
    if (isOver) this.end(true);
    onUpdate?.(share);
  }

  #write(share: number): void {
    try {
      finite(WHERE, "what ease returns", share);
      for (const { write } of this.#moves ?? this.#begin()) write(share);
    } catch (error) {
      this.cancel();
      // A live vector tells only so that its object has been disposed.
      if (!isGone(error)) throw error instanceof Error ? blame(error, this.#call) : error;
    }
  }

  #begin() {
    const moves = this.#tracks.map((track) => ({ track, write: track.begin() }));
    for (const { object, key } of this.#tracks) {
      const keys = movers.get(object) ?? new Map<string, Tween>();
      const earlier = keys.get(key);
      if (earlier?.isRunning && earlier !== this) earlier.#giveUp(object, key);
      movers.set(object, keys.set(key, this));
    }
    return (this.#moves = moves);
  }

  #giveUp(object: object, key: string): void {
    this.#moves = this.#moves?.filter(({ track }) => track.object !== object || track.key !== key);
    if (this.#moves?.length === 0) this.cancel();
  }
}

/**
 * Moves properties of `target` to those of `to`, on the game's time. It takes over any of them that an earlier tween
 * moves.
 */
export function tween<T extends object>(target: T, to: NoInfer<TweenGoal<T>>, options: TweenOptions = {}): Tween {
  const started = new Tween(target, to, options);
  startTweenClock();
  tweens.push(started);
  return started;
}
