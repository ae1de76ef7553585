import { isOpen } from "./engine.js";

// Internal members have symbols for names, since scripts may set properties of their own on engine objects.

/** Registered, since the kit asks it too. */
export const IS_DISPOSED = Symbol.for("gameplayer.isDisposed");
export const RELEASE = Symbol("release");
export const HANDLE = Symbol("handle");

/** What the engine's classes have in common. */
export abstract class EngineObject {
  #isDisposed = false;

  /**
   * Frees the object now, and not when the garbage collector gets to it. Whatever uses it keeps what it needs, so an
   * image may be disposed once it is a texture. Twice is harmless; any other use afterwards throws.
   */
  dispose(): void {
    if (this.#isDisposed) return;
    if (isOpen) this[RELEASE]();
    this.#isDisposed = true;
  }

  /** Calls `dispose`, at the end of the block that declared the object with `using`. */
  [Symbol.dispose](): void {
    this.dispose();
  }

  /** @internal */
  get [IS_DISPOSED](): boolean {
    return this.#isDisposed;
  }

  /** @internal */
  protected [RELEASE](): void {}
}

export function classOf(object: object): string {
  return Object.getPrototypeOf(object)?.constructor?.name || "object";
}

/** Returns the object, or throws if it can no longer be used. */
export function alive<T extends EngineObject>(object: T): T {
  if (object[IS_DISPOSED]) {
    // Marked for the kit's tweens, which end quietly on it.
    throw Object.defineProperty(new Error(`this ${classOf(object)} has been disposed`), IS_DISPOSED, { value: true });
  }
  if (!isOpen) throw new Error(`this ${classOf(object)} belongs to a script that has been unloaded`);
  return object;
}
