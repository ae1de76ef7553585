import { Quaternion } from "three/src/math/Quaternion.js";
import { world } from "../core/engine.js";
import { BoundClip } from "./bound-clip.js";
import { type NamedClip, widthOf } from "./clip.js";
import type { FrameEntry } from "./frame.js";

/** The weighted mean of what has been mixed so far, for each target. */
export type Blend = Map<string, FrameEntry & { weight: number }>;

const mean = new Quaternion();
const turn = new Quaternion();

/** A clip that belongs to no model, and is sampled for blending. */
export class MixerClip extends BoundClip {
  declare readonly source: NamedClip;
  /** For each track, what it has in common with the tracks of other clips that it blends with. */
  readonly #keys: string[];
  readonly #samples: Float32Array;

  constructor(source: NamedClip) {
    super({ ...source, tracks: source.tracks.map((track) => ({ ...track, node: 0 })) }, source);
    const turns = new Map<string, number>();
    this.#keys = source.tracks.map(({ path, name }) => {
      const key = `${path} ${name}`;
      turns.set(key, (turns.get(key) ?? 0) + 1);
      return `${turns.get(key)} ${key}`;
    });
    this.#samples = new Float32Array(source.tracks.reduce((sum, track) => sum + widthOf(track), 0));
  }

  /** `weight` must be above 0. */
  mixInto(blend: Blend, time: number, weight: number): void {
    world.sampleClip(this.handle, time, this.#samples);
    let offset = 0;
    this.source.tracks.forEach((track, index) => {
      const { name, path } = track;
      const value: number[] = [];
      for (const end = offset + widthOf(track); offset < end; offset++) value.push(this.#samples[offset]);
      if (path === "rotation") turn.fromArray(value).normalize().toArray(value);
      const entry = blend.get(this.#keys[index]);
      if (!entry) return void blend.set(this.#keys[index], { name, path, value, weight });
      const share = weight / (entry.weight += weight);
      if (path === "rotation") return void mean.fromArray(entry.value).slerp(turn, share).toArray(entry.value);
      for (let i = 0; i < Math.max(value.length, entry.value.length); i++) {
        entry.value[i] = (entry.value[i] ?? 0) * (1 - share) + (value[i] ?? 0) * share;
      }
    });
  }
}
