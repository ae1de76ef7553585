import { world } from "../core/engine.js";
import { BoundClip } from "./bound-clip.js";
import { type NamedClip, type Target, widthOf } from "./clip.js";
import type { FrameEntry } from "./frame.js";
import { NODE_LAYOUT } from "./model-pose.js";
import { steps } from "./steps.js";

/** Stands in for the model that a mixer lacks: it has a node for each thing that a clip moves. */
export class MixerRig {
  readonly #nodes = new Map<string, number>();
  readonly #targets: Target[] = [];
  readonly #weightCounts: number[] = [];

  /** Tracks that repeat a name get a node each, in turn. */
  bind(source: NamedClip): BoundClip {
    const turns = new Map<string, number>();
    const tracks = source.tracks.map((track) => {
      const target = `${track.path} ${track.name}`;
      const turn = turns.get(target) ?? 0;
      turns.set(target, turn + 1);
      const node = this.#nodes.get(`${turn} ${target}`) ?? this.#targets.push(track) - 1;
      this.#nodes.set(`${turn} ${target}`, node);
      this.#weightCounts[node] = Math.max(this.#weightCounts[node] ?? 0, track.path === "weights" ? widthOf(track) : 0);
      return { ...track, node };
    });
    return new BoundClip({ ...source, tracks }, source);
  }

  /** The weighted mean of `steps`, of which there is one for each of the clips. */
  average(clips: readonly BoundClip[]): FrameEntry[] {
    let length = 0;
    const starts = this.#weightCounts.map(
      (count) => (length += NODE_LAYOUT.weights + count) - NODE_LAYOUT.weights - count,
    );
    const numbers = new Float32Array(length);
    world.averageSteps(steps, clips.length, new Uint32Array(this.#weightCounts), numbers);

    const widths = new Map<number, number>();
    for (const { data } of clips) {
      for (const track of data.tracks) widths.set(track.node, Math.max(widths.get(track.node) ?? 0, widthOf(track)));
    }
    return Array.from(widths, ([node, width]) => {
      const { name, path } = this.#targets[node];
      const start = starts[node] + NODE_LAYOUT[path];
      return { name, path, value: Array.from(numbers.subarray(start, start + width)) };
    });
  }
}
