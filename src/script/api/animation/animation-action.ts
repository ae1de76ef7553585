import * as check from "../core/checks.js";
import { alive, EngineObject, RELEASE } from "../core/engine-object.js";
import type { Action } from "./play.js";
import { DEFAULT_SETTINGS, type PlaySettings, readSetting, type SettingName } from "./play-settings.js";
import { Playback } from "./playback.js";

/** A duration is a 32-bit float, so the figure that an artist gives may lie just past it. */
const DURATION_SLACK = 1e-3;

/** How one model plays one of its clips. `model.getAction` gives it, and `model.updateAnimation` moves it on. */
export class AnimationAction extends EngineObject {
  readonly #playback: Playback;
  readonly #action: Action;

  /** @internal */
  constructor(playback: Playback, action: Action) {
    if (!(playback instanceof Playback)) throw new TypeError("new AnimationAction: get one from model.getAction(clip)");
    super();
    this.#playback = playback;
    this.#action = action;
  }

  /** That of its clip. */
  get name(): string {
    return alive(this).#action.clip.data.name;
  }

  /** That of its clip, in seconds. */
  get duration(): number {
    return alive(this).#action.clip.data.duration;
  }

  /** True from its start until it ends, is stopped or has faded out; also while it is paused. */
  get isPlaying(): boolean {
    return alive(this).#action.play?.playhead.hasEnded === false;
  }

  /** Where in the clip it is, in seconds. Setting it skips the marks between, or chooses where `play` starts. */
  get time(): number {
    const { play, cue, restingTime } = alive(this).#action;
    return cue ?? play?.playhead.time ?? restingTime;
  }
  set time(value: number) {
    const time = check.finite("AnimationAction.time", "the value", value);
    if (this.isPlaying) this.#action.play?.playhead.seek(time);
    else this.#action.cue = time;
  }

  /** Holds its time. Its fades go on. Default false. */
  get paused(): boolean {
    return alive(this).#action.isPaused;
  }
  set paused(value: boolean) {
    alive(this).#playback.setPaused(this.#action, check.boolean("AnimationAction.paused", "the value", value));
  }

  /** How much it counts, from 0 to 1. Fades multiply it, and do not change it. Default 1. */
  get weight(): number {
    return this.#settings.weight;
  }
  set weight(value: number) {
    this.#set("weight", value);
  }

  /** Less than 0 plays backwards. Default 1. */
  get speed(): number {
    return this.#settings.speed;
  }
  set speed(value: number) {
    this.#set("speed", value);
  }

  /** Without it the clip ends, and its last pose stays wherever no other clip moves the model. Default true. */
  get loop(): boolean {
    return this.#settings.loop;
  }
  set loop(value: boolean) {
    this.#set("loop", value);
  }

  /** A higher layer lies over the lower ones. A whole number from 0 to 1000; default 0. */
  get layer(): number {
    return this.#settings.layer;
  }
  set layer(value: number) {
    this.#set("layer", value);
  }

  /** The name of a node: only it and those under it are moved. Default null, for all. */
  get mask(): string | null {
    return this.#playback.pose.rig.nodeNames[this.#settings.mask] ?? null;
  }
  set mask(value: string | null) {
    this.#set("mask", value);
  }

  /** Whether it adds its difference from its first pose to what its layer has made. Default false. */
  get additive(): boolean {
    return this.#settings.additive;
  }
  set additive(value: boolean) {
    this.#set("additive", value);
  }

  /** Called from `updateAnimation` when it does not loop and has reached its end. Default null. */
  get onEnd(): (() => void) | null {
    return this.#settings.onEnd;
  }
  set onEnd(value: (() => void) | null) {
    this.#set("onEnd", value);
  }

  /** Called in place of `onEnd` when it is stopped, restarted or faded away before its end. Default null. */
  get onStop(): (() => void) | null {
    return this.#settings.onStop;
  }
  set onStop(value: (() => void) | null) {
    this.#set("onStop", value);
  }

  /** Starts it, to blend by weight with the others of its layer. One that is under way goes on, and stops fading out. */
  play(): this {
    const play = alive(this).#playback.join(this.#action);
    if (play.isFadingOut) play.ramp(1, 1, 0);
    return this;
  }

  /** Stops it, rewinds it, and takes it out of the pose at once. */
  stop(): this {
    alive(this).#playback.reset(this.#action);
    return this;
  }

  /** Plays it, and raises it to its weight: from nothing, or from where another fade has brought it. */
  fadeIn(seconds: number): this {
    const duration = check.amount("AnimationAction.fadeIn", "seconds", seconds);
    const play = alive(this).#playback.join(this.#action);
    play.ramp(play.isRamping ? play.level : 0, 1, duration);
    return this;
  }

  /** Lowers it to nothing, and then it stops. In its `onEnd`, this fades its last pose away. */
  fadeOut(seconds: number): this {
    const duration = check.amount("AnimationAction.fadeOut", "seconds", seconds);
    const { play } = alive(this).#action;
    play?.ramp(play.level, 0, duration);
    return this;
  }

  /** Has `updateAnimation` call `callback` each time that it passes `time` seconds. Null removes those at that time. */
  at(time: number, callback: (() => void) | null): this {
    const where = "AnimationAction.at";
    const { duration } = this;
    if (check.finite(where, "time", time) < 0 || time > duration + DURATION_SLACK) {
      throw check.outOfRange(where, "time", `from 0 to the clip's ${Number(duration.toFixed(3))} seconds`, time);
    }
    const action = this.#action;
    const moment = Math.min(time, duration);
    action.marks =
      callback === null
        ? action.marks.filter((mark) => mark.time !== moment)
        : [...action.marks, { time: moment, call: check.callable(where, "callback", callback) }];
    return this;
  }

  /** @internal */
  protected override [RELEASE](): void {
    Object.assign(this.#action, { own: DEFAULT_SETTINGS, settings: DEFAULT_SETTINGS, marks: [] });
    if (this.#action.play) this.#action.play.isReported = true;
    this.#playback.reset(this.#action);
  }

  get #settings(): PlaySettings {
    return alive(this).#action.settings;
  }

  #set(key: SettingName, value: unknown): void {
    alive(this).#playback.change(this.#action, readSetting(key, value, this.#playback.pose.rig));
  }
}
