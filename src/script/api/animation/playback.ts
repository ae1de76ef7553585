import type { Handle } from "../../../common/addon/world.js";
import * as check from "../core/checks.js";
import { host, world } from "../core/engine.js";
import type { BoundClip } from "./bound-clip.js";

export interface PlayOptions {
  /** Where in the clip to start, in seconds. Default 0. */
  time?: number;
  /** Default 1. 0 holds the pose, and less plays backwards. */
  speed?: number;
  /** Default true. Without it the clip stops on its last pose. */
  loop?: boolean;
  /** Cross-fades over this many seconds from what plays, which then stops. Without it, the others play on. */
  fade?: number;
  /** Called from `updateAnimation` when a clip that does not loop has reached its end. */
  onEnd?: () => void;
}

interface Play {
  clip: BoundClip;
  startedAt: number;
  time: number;
  speed: number;
  loop: boolean;
  /** Undefined once it has faded in. */
  fade: number | undefined;
  onEnd: (() => void) | undefined;
  hasEnded: boolean;
}

const LAYER = 3;
let layers = new Float64Array(8 * LAYER);

/** Where in its clip a play is. */
function advance(play: Play, seconds: number): number {
  const { duration } = play.clip.data;
  const time = play.time + seconds * play.speed;
  if (!play.loop) play.hasEnded = play.speed > 0 ? time >= duration : play.speed < 0 && time <= 0;
  if (!play.loop || duration === 0 || !Number.isFinite(time)) return Math.min(Math.max(time, 0), duration);
  // A pose that is held at the very end is the last, not the first again.
  return time === duration && play.speed === 0 ? time : time - duration * Math.floor(time / duration);
}

/** The clips that one model plays. Where two animate the same thing, the later one wins. */
export class Playback {
  #plays: Play[] = [];
  /** Whether a fade has started, with none under way, since the model was last posed. */
  #beginsFade = false;

  play(where: string, clip: BoundClip, options: PlayOptions): void {
    const { time, speed = 1, loop = true, fade, onEnd } = check.record(where, "options", options);
    const play: Play = {
      clip,
      startedAt: host.now(),
      speed: check.finite(where, "speed", speed),
      time: check.finite(where, "time", time ?? (speed < 0 ? clip.data.duration : 0)),
      loop: check.boolean(where, "loop", loop),
      fade: fade === undefined ? undefined : check.between(where, "fade", fade, 0),
      onEnd: onEnd === undefined ? undefined : check.callable(where, "onEnd", onEnd),
      hasEnded: false,
    };
    if (fade === undefined) this.stop(clip);
    // What is being faded out has been cut short, and does not end.
    else for (const earlier of this.#plays) earlier.onEnd = undefined;
    this.#beginsFade ||= fade !== undefined && !this.#isFading;
    this.#plays.push(play);
  }

  stop(clip?: BoundClip): void {
    this.#plays = this.#plays.filter((play) => clip && play.clip !== clip);
  }

  /** Poses the model for the present moment. */
  update(model: Handle): void {
    const plays = this.#plays;
    if (plays.length === 0) return;
    if (layers.length < plays.length * LAYER) layers = new Float64Array(2 * plays.length * LAYER);
    const now = host.now();
    let fadedIn = 0;
    let anyEnded = false;
    for (let i = 0; i < plays.length; i++) {
      const play = plays[i];
      const seconds = (now - play.startedAt) / 1000;
      const share = play.fade === undefined ? -1 : seconds >= play.fade ? 1 : seconds / play.fade;
      layers[i * LAYER] = play.clip.handle;
      layers[i * LAYER + 1] = advance(play, seconds);
      layers[i * LAYER + 2] = share;
      anyEnded ||= play.hasEnded;
      if (share < 1) continue;
      play.fade = undefined;
      fadedIn = i;
    }
    world.playLayers(model, layers, plays.length, this.#beginsFade);
    this.#beginsFade = false;
    if (fadedIn > 0) plays.splice(0, fadedIn);
    if (anyEnded) this.#finishEnded();
  }

  get #isFading(): boolean {
    return this.#plays.some((play) => play.fade !== undefined);
  }

  #finishEnded(): void {
    const ended = this.#plays.filter((play) => play.hasEnded);
    // A fade needs all its layers to the end.
    if (!this.#isFading) this.#plays = this.#plays.filter((play) => !play.hasEnded);
    for (const play of ended) {
      const { onEnd } = play;
      play.onEnd = undefined;
      onEnd?.();
    }
  }
}
