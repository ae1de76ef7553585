import * as check from "../core/checks.js";
import { host } from "../core/engine.js";
import { alive, EngineObject, RELEASE } from "../core/engine-object.js";
import { type AnimationClip, type ClipSummary, readClip, readClips, readFloats, writeClip } from "./clip.js";
import { findClip } from "./find-clip.js";
import { type AnimationFrame, writeFrame } from "./frame.js";
import { type Blend, MixerClip } from "./mixer-clip.js";

/** A clip that a mixer is playing. */
export interface PlayingClip {
  name: string;
  weight: number;
  /** Where in the clip it is, in seconds. */
  time: number;
}

interface Play {
  clip: MixerClip;
  startedAt: number;
  weight: number;
}

function timeOf({ clip: { data }, startedAt }: Play, now: number): number {
  return data.duration > 0 ? ((now - startedAt) / 1000) % data.duration : 0;
}

/** Blends looping clips by weights into frames, for the `setAnimationFrame` of any model with the same names. */
export class AnimationMixer extends EngineObject {
  readonly #clips: MixerClip[] = [];
  readonly #plays: Play[] = [];

  /** A summary of each of its clips. */
  get animations(): ClipSummary[] {
    return alive(this).#clips.map(({ data: { name, duration } }) => ({ name, duration }));
  }

  /** What plays, in the order in which it was started. Changing it has no effect. */
  get currentPlaying(): PlayingClip[] {
    const now = host.now();
    return alive(this).#plays.map((play) => ({
      name: play.clip.data.name,
      weight: play.weight,
      time: timeOf(play, now),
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
    alive(this).#clips.push(new MixerClip(readClip("AnimationMixer.addAnimation", "clip", clip)));
    return this;
  }

  /** As `addAnimation` for each. If one is faulty, none is added. */
  addAnimations(clips: readonly AnimationClip[]): this {
    for (const clip of readClips("AnimationMixer.addAnimations", clips)) alive(this).#clips.push(new MixerClip(clip));
    return this;
  }

  /** Starts a clip from its beginning, as the last of `currentPlaying`. `weight` is 0 or more; default 1. */
  startAnimation(nameOrIndex: string | number, weight = 1): this {
    const where = "AnimationMixer.startAnimation";
    const clip = findClip(where, alive(this).#clips, nameOrIndex);
    this.#plays.push({ clip, startedAt: host.now(), weight: check.between(where, "weight", weight, 0) });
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
    const checked = Array.from(weights, (weight, i) => check.between(where, `weights[${i}]`, weight, 0));
    alive(this).#plays.forEach((play, i) => (play.weight = checked[i] ?? play.weight));
    return this;
  }

  /** The pose at `now()`. Each part of it is the weighted mean of the clips that animate that part. */
  getFrame(): Required<AnimationFrame> {
    const now = host.now();
    const blend: Blend = new Map();
    for (const play of alive(this).#plays)
      if (play.weight > 0) play.clip.mixInto(blend, timeOf(play, now), play.weight);
    return writeFrame(blend.values());
  }

  /** @internal */
  protected override [RELEASE](): void {
    for (const clip of this.#clips.splice(0)) clip.release();
  }
}
