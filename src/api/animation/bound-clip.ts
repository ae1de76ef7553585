import type { ClipData } from "../../addon/descriptors.js";
import type { Handle } from "../../addon/world.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";

/** A clip whose tracks name the nodes of one model by index. */
export class BoundClip {
  #ref: NativeRef | undefined;

  constructor(readonly data: ClipData) {}

  /** The addon gets the clip when it is first played. */
  get handle(): Handle {
    return (this.#ref ??= new NativeRef(world.createClip(this.data.tracks))).handle;
  }

  release(): void {
    this.#ref?.release();
    this.#ref = undefined;
  }
}
