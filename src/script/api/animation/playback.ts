import { frameNumber } from "../core/engine.js";
import type { BoundClip } from "./bound-clip.js";
import type { ModelPose } from "./model-pose.js";
import { Action, Group, Play } from "./play.js";
import type { PlayRequest, PlaySettings } from "./play-settings.js";
import { PlayStack } from "./play-stack.js";
import { ROUNDING } from "./playhead.js";
import type { RootMotion } from "./root-motion.js";
import { animationTime } from "./stopwatch.js";

/** Starts, stops and advances the clips of one model, and calls their callbacks once all else is in order. */
export class Playback {
  readonly #actions = new Map<BoundClip, Action>();
  readonly #stack = new PlayStack();
  #updatedInFrame = -1;
  #isClosed = false;

  constructor(readonly pose: ModelPose) {}

  actionOf(clip: BoundClip): Action {
    let action = this.#actions.get(clip);
    if (!action) this.#actions.set(clip, (action = new Action(clip)));
    return action;
  }

  /** Starts a clip anew, over all that plays in its layer. */
  start(action: Action, { settings, time, fade }: PlayRequest): void {
    const { layer } = (action.settings = { ...action.own, ...settings });
    action.isPaused = false;
    // An earlier play of the same clip stays for as long as it is faded from.
    const replaced = this.#remove(
      (play) => play.action === action && (fade === undefined || play.settings.layer !== layer),
    );
    this.#add(action, new Group(fade), time);
    this.#reportStops([...replaced, ...this.#stack.plays.filter((play) => play.isCut)]);
  }

  /** Has a clip play among those on top of its layer, from where it is if it is under way. */
  join(action: Action): Play {
    const { play, settings } = action;
    if (play && !play.isCut && !play.playhead.hasEnded) return play;
    const time = play && !play.playhead.hasEnded ? play.playhead.time : action.cue;
    this.#remove((old) => old.action === action && !(old.isCut && old.settings.layer === settings.layer));
    return this.#add(action, this.#stack.topGroup(settings.layer) ?? new Group(), time);
  }

  change(action: Action, change: Partial<PlaySettings>): void {
    action.own = { ...action.own, ...change };
    const settings = (action.settings = { ...action.settings, ...change });
    const { play } = action;
    if (!play) return;
    if (settings.layer === play.settings.layer) return void (play.settings = settings);
    this.#stack.remove((old) => old.action === action);
    Object.assign(play, { settings, group: this.#stack.topGroup(settings.layer) ?? new Group() });
    this.#stack.add(play);
  }

  setPaused(action: Action, isPaused: boolean): void {
    // A game need not update what it has paused.
    if (action.isPaused && !isPaused && frameNumber > this.#updatedInFrame + 1) action.play?.stopwatch.skipToNow();
    action.isPaused = isPaused;
  }

  /** Stops one clip or all, and leaves the pose as it is. */
  halt(clip?: BoundClip): void {
    this.#reportStops(this.#hold((play) => !clip || play.action.clip === clip));
  }

  /** Stops a clip, rewinds it, and takes it out of the pose. */
  reset(action: Action): void {
    const stopped = this.#remove((play) => play.action === action);
    Object.assign(action, { isPaused: false, restingTime: 0, cue: undefined });
    this.pose.drop(action.clip, action.settings.mask);
    this.#reportStops(stopped);
  }

  /** Poses the model for the present moment, or for `seconds` after the last. */
  update(seconds: number | undefined, rootMotion: RootMotion | undefined): void {
    const stack = this.#stack;
    this.#updatedInFrame = frameNumber;
    if (stack.plays.length === 0) return;
    const isEventful = stack.advance(animationTime(), seconds, seconds === undefined ? 0 : ROUNDING);
    const replaced = isEventful ? this.#retire(stack.removeReplaced()) : undefined;
    this.pose.play(stack.writeSteps(), rootMotion?.travel);
    this.pose.follower?.follow(stack.plays.flatMap(({ action, settings }) => (settings.weight > 0 ? action.clip : [])));
    rootMotion?.carryModel();
    if (!replaced) return;
    try {
      this.#reportStops(replaced);
      this.#reportProgress();
    } finally {
      if (!this.#isClosed) this.#clearFinished();
    }
  }

  /** No callback runs after this. */
  close(): void {
    this.#isClosed = true;
  }

  #add(action: Action, group: Group, time: number | undefined): Play {
    action.cue = undefined;
    this.#stack.add((action.play = new Play(action, group, time)));
    return action.play;
  }

  #remove(isLeaving: (play: Play) => boolean): Play[] {
    return this.#retire(this.#stack.remove(isLeaving));
  }

  #retire(plays: Play[]): Play[] {
    for (const play of plays) {
      if (play.action.play === play) Object.assign(play.action, { play: undefined, restingTime: play.playhead.time });
    }
    return plays;
  }

  #hold(isLeaving: (play: Play) => boolean): Play[] {
    const leaving = this.#remove(isLeaving);
    if (leaving.length > 0 && this.#stack.plays.length === 0) this.pose.hold();
    else for (const { action } of leaving) this.pose.hold(action.clip);
    return leaving;
  }

  #reportStops(plays: readonly Play[]): void {
    for (const play of plays) this.#report(play, play.playhead.hasEnded && !play.isAtMarks ? "onEnd" : "onStop");
  }

  #report(play: Play, callback: "onEnd" | "onStop"): void {
    if (play.isReported || this.#isClosed) return;
    play.isReported = true;
    const call = play.settings[callback];
    call?.();
  }

  #reportProgress(): void {
    // All are found first, since a callback may move a playhead.
    const due = this.#stack.plays.map((play) => ({ play, marks: play.isReported ? [] : play.crossedMarks() }));
    for (const { play, marks } of due) {
      play.isAtMarks = true;
      for (const call of marks) if (!play.isReported && !this.#isClosed) call();
      play.isAtMarks = false;
      if (play.playhead.hasEnded) this.#report(play, "onEnd");
      else if (play.hasFadedOut) this.#reportStops(this.#remove((faded) => faded === play));
    }
  }

  /** A play that has ended stays through its callback, which may fade from it, and through any fade. */
  #clearFinished(): void {
    const stack = this.#stack;
    this.#remove((play) => play.isReported && play.hasFadedOut);
    this.#hold(
      (play) => play.playhead.hasEnded && play.isReported && !play.isRamping && !stack.isFading(play.settings.layer),
    );
  }
}
