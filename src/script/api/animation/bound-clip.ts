import type { ClipData } from "../../../common/addon/descriptors.js";
import type { Handle } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import type { NamedClip } from "./clip.js";

/** A clip whose tracks name the nodes of one model by index. */
export class BoundClip {
  #ref: NativeRef | undefined;
  #nodes: Set<number> | undefined;

  /** `source` is what a script added, with the tracks that found no node too. */
  constructor(
    readonly data: ClipData,
    readonly source?: NamedClip,
  ) {}

  /** The addon gets the clip when it is first played, and again if a clone plays it after `release`. */
  get handle(): Handle {
    return (this.#ref ??= new NativeRef(world.createClip(this.data.tracks))).handle;
  }

  moves(node: number): boolean {
    return (this.#nodes ??= new Set(this.data.tracks.map((track) => track.node))).has(node);
  }

  release(): void {
    this.#ref?.release();
    this.#ref = undefined;
  }
}
