import type { BoundClip } from "./bound-clip.js";
import { DEFAULT_SETTINGS, type PlaySettings } from "./play-settings.js";
import { Playhead, ROUNDING } from "./playhead.js";
import { NO_FADE } from "./steps.js";
import { Stopwatch } from "./stopwatch.js";

/** What a model keeps for one clip, from one play of it to the next. */
export class Action {
  /** What the script has set on the action itself. */
  own = DEFAULT_SETTINGS;
  /** Those of its latest play: its own, under the options of `playAnimation`. */
  settings = DEFAULT_SETTINGS;
  play: Play | undefined;
  isPaused = false;
  /** Where its last play left off. */
  restingTime = 0;
  /** Where the script wants the next `play()` to start. */
  cue: number | undefined;
  marks: readonly { time: number; call: () => void }[] = [];

  constructor(readonly clip: BoundClip) {}
}

/** Plays of one layer that blend by weight. A later group lies over an earlier one. */
export class Group {
  /** How far it has replaced the earlier groups, or NO_FADE. */
  share = NO_FADE;
  #fade: { seconds: number; stopwatch: Stopwatch } | undefined;

  constructor(fadeSeconds?: number) {
    if (fadeSeconds !== undefined) this.#fade = { seconds: fadeSeconds, stopwatch: new Stopwatch() };
  }

  get isFading(): boolean {
    return this.#fade !== undefined;
  }

  /** The share is 1 for one update, and then the fade is over. */
  advance(now: number, seconds: number | undefined, slack: number): void {
    const fade = this.#fade;
    this.share = fade ? progress(fade.stopwatch.advance(now, seconds), fade.seconds, slack) : NO_FADE;
    if (this.share === 1) this.#fade = undefined;
  }
}

function progress(passed: number, seconds: number, slack: number): number {
  return passed >= seconds - slack ? 1 : passed / seconds;
}

/** One run through a clip. */
export class Play {
  settings: PlaySettings;
  readonly playhead: Playhead;
  readonly stopwatch = new Stopwatch();
  /** What `fadeIn` and `fadeOut` multiply its weight by. */
  level = 1;
  /** Whether a cross-fade is replacing it. */
  isCut = false;
  /** Whether its marks are being called, which come before its end even within one step. */
  isAtMarks = false;
  /** Whether `onEnd` or `onStop` has had its turn. */
  isReported = false;
  #ramp: { from: number; to: number; seconds: number; stopwatch: Stopwatch } | undefined;

  constructor(
    readonly action: Action,
    public group: Group,
    time: number | undefined,
  ) {
    const { speed, loop } = (this.settings = action.settings);
    const { duration } = action.clip.data;
    this.playhead = new Playhead(duration, time ?? (speed < 0 ? duration : 0), loop);
  }

  get isRamping(): boolean {
    return this.#ramp !== undefined;
  }

  get isFadingOut(): boolean {
    return this.#ramp?.to === 0;
  }

  get hasFadedOut(): boolean {
    return this.level === 0 && !this.#ramp;
  }

  ramp(from: number, to: number, seconds: number): void {
    this.level = from;
    this.#ramp = { from, to, seconds, stopwatch: new Stopwatch() };
  }

  advance(now: number, seconds: number | undefined, slack: number): void {
    const { playhead, settings } = this;
    const speed = this.action.isPaused && this.action.play === this ? 0 : settings.speed;
    const passed = this.stopwatch.advance(now, seconds);
    if (playhead.hasEnded) playhead.timeBefore = playhead.time;
    else playhead.advance(passed, speed, settings.loop, slack);
    const ramp = this.#ramp;
    if (!ramp) return;
    const share = progress(ramp.stopwatch.advance(now, seconds), ramp.seconds, slack);
    this.level = share === 1 ? ramp.to : ramp.from + share * (ramp.to - ramp.from);
    if (share === 1) this.#ramp = undefined;
  }

  /** The callbacks of the marks that the last advance crossed, in order. */
  crossedMarks(): (() => void)[] {
    // Where a loop joins, the mark that ends a lap comes before the one that starts the next.
    const direction = Math.sign(this.settings.speed);
    return this.action.marks
      .flatMap(({ time, call }) => this.playhead.crossings(time).map((distance) => ({ distance, time, call })))
      .sort((a, b) =>
        Math.abs(a.distance - b.distance) > ROUNDING ? a.distance - b.distance : direction * (b.time - a.time),
      )
      .map(({ call }) => call);
  }
}
