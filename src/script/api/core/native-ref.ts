import type { Handle } from "../../../common/addon/world.js";
import { isOpen, world } from "./engine.js";

const forgotten = new FinalizationRegistry<Handle>((handle) => isOpen && world.release(handle));

/** A native resource, which is let go when its last holder releases it or the garbage collector finds it. */
export class NativeRef {
  #holders = 1;

  constructor(readonly handle: Handle) {
    forgotten.register(this, handle);
  }

  get isHeld(): boolean {
    return this.#holders > 0;
  }

  retain(): this {
    this.#holders++;
    return this;
  }

  release(): void {
    if (--this.#holders === 0) world.release(this.handle);
  }
}

type Held = Pick<NativeRef, "handle" | "release">;

/** Runs `task`, and then releases each reference that it passed to `hold`, even if it throws. */
export function withRefs<T>(task: (hold: (ref: Held) => Handle) => T): T {
  const held: Held[] = [];
  try {
    return task((ref) => (held.push(ref), ref.handle));
  } finally {
    for (const ref of held) ref.release();
  }
}
