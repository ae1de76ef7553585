import * as check from "../core/checks.js";
import { alive, EngineObject, RELEASE } from "../core/engine-object.js";
import type { BoundClip } from "./bound-clip.js";
import {
  type AnimationClip,
  type ClipSummary,
  type NamedClip,
  readClip,
  readClips,
  readFloats,
  writeClip,
} from "./clip.js";
import { findClip } from "./find-clip.js";
import { type AnimationFrame, writeFrame } from "./frame.js";
import { MixerRig } from "./mixer-rig.js";
import { DEFAULT_SETTINGS } from "./play-settings.js";
import { Playhead } from "./playhead.js";
import { NO_FADE, writeStep } from "./steps.js";
import { animationTime, Stopwatch } from "./stopwatch.js";

/** A clip that a mixer is playing. */
export interface PlayingClip {
  name: string;
  weight: number;
  /** Where in the clip it is, in seconds. */
  time: number;
}

const LEAST_SHARE = 1e-30;

type MixerClip = BoundClip & { source: NamedClip };

interface Entry {
  clip: MixerClip;
  playhead: Playhead;
  stopwatch: Stopwatch;
  weight: number;
}

/** Blends looping clips by weights into frames, for the `setAnimationFrame` of any model with the same names. */
export class AnimationMixer extends EngineObject {
  readonly #clips: MixerClip[] = [];
  readonly #rig = new MixerRig();
  readonly #plays: Entry[] = [];

  /** A summary of each of its clips. */
  get animations(): ClipSummary[] {
    return alive(this).#clips.map(({ data: { name, duration } }) => ({ name, duration }));
  }

  /** What plays, in the order in which it was started. Changing it has no effect. */
  get currentPlaying(): PlayingClip[] {
    return this.#playsNow().map(({ clip, weight, playhead }) => ({
      name: clip.data.name,
      weight,
      time: playhead.time,
    }));
  }

  /** A copy of one of its clips, by name or index. */
  getAnimation(nameOrIndex: string | number): AnimationClip {
    return writeClip(findClip("AnimationMixer.getAnimation", alive(this).#clips, nameOrIndex).source);
  }

  /** A copy of each of its clips. */
  getAnimations(): AnimationClip[] {
    return alive(this).#clips.map(({ source }) => writeClip(source));
  }

  /** Adds a copy of a clip, which takes its name over from any earlier one. */
  addAnimation(clip: AnimationClip): this {
    alive(this).#add(readClip("AnimationMixer.addAnimation", "clip", clip));
    return this;
  }

  /** As `addAnimation` for each. If one is faulty, none is added. */
  addAnimations(clips: readonly AnimationClip[]): this {
    for (const clip of readClips("AnimationMixer.addAnimations", clips)) alive(this).#add(clip);
    return this;
  }

  /** Starts a clip from its beginning, as the last of `currentPlaying`. `weight` is 0 or more; default 1. */
  startAnimation(nameOrIndex: string | number, weight = 1): this {
    const where = "AnimationMixer.startAnimation";
    const clip = findClip(where, alive(this).#clips, nameOrIndex);
    this.#plays.push({
      clip,
      playhead: new Playhead(clip.data.duration, 0, true),
      stopwatch: new Stopwatch(),
      weight: check.amount(where, "weight", weight),
    });
    return this;
  }

  /** Takes an entry out of `currentPlaying`. Those after it move up. */
  stopAnimation(index: number): this {
    const where = "AnimationMixer.stopAnimation";
    const plays = alive(this).#plays;
    if (!plays[check.finite(where, "index", index)]) {
      throw check.outOfRange(where, "index", `that of one of the ${plays.length} entries of currentPlaying`, index);
    }
    plays.splice(index, 1);
    return this;
  }

  /** Weighs the entries of `currentPlaying` in order, each with 0 or more. Entries beyond the list keep theirs. */
  setWeights(weights: ArrayLike<number>): this {
    const where = "AnimationMixer.setWeights";
    readFloats(where, "weights", weights);
    const checked = Array.from(weights, (weight, i) => check.amount(where, `weights[${i}]`, weight));
    alive(this).#plays.forEach((play, i) => (play.weight = checked[i] ?? play.weight));
    return this;
  }

  /** The pose at `gamePlayer.time`. Each part of it is the weighted mean of the clips that animate that part. */
  getFrame(): Required<AnimationFrame> {
    const plays = this.#playsNow().filter(({ weight }) => weight > 0);
    // Only their ratios matter, and those must fit a 32-bit float.
    const heaviest = plays.reduce((most, { weight }) => Math.max(most, weight), 0);
    plays.forEach(({ clip, playhead, weight }, i) =>
      writeStep(i, clip.handle, playhead, Math.max(weight / heaviest, LEAST_SHARE), DEFAULT_SETTINGS, 0, NO_FADE),
    );
    return writeFrame(this.#rig.average(plays.map(({ clip }) => clip)));
  }

  /** @internal */
  protected override [RELEASE](): void {
    for (const clip of this.#clips.splice(0)) clip.release();
  }

  #add(clip: NamedClip): void {
    this.#clips.push(this.#rig.bind(clip) as MixerClip);
  }

  #playsNow(): Entry[] {
    const now = animationTime();
    for (const { playhead, stopwatch } of alive(this).#plays)
      playhead.advance(stopwatch.advance(now, undefined), 1, true, 0);
    return this.#plays;
  }
}
