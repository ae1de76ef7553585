const FIRST_SWEEP = 16;

/** Those to tell of a change. They are held weakly, so that a model that a script forgets is still freed. */
export class Watchers<T extends object> {
  readonly #refs = new Set<WeakRef<T>>();
  readonly #refOf = new WeakMap<T, WeakRef<T>>();
  #sweepAt = FIRST_SWEEP;

  add(watcher: T): void {
    if (this.#refOf.has(watcher)) return;
    const ref = new WeakRef(watcher);
    this.#refOf.set(watcher, ref);
    if (this.#refs.add(ref).size < this.#sweepAt) return;
    this.forEach(() => undefined);
    this.#sweepAt = 2 * this.#refs.size + FIRST_SWEEP;
  }

  delete(watcher: T): void {
    const ref = this.#refOf.get(watcher);
    if (ref) this.#refs.delete(ref);
    this.#refOf.delete(watcher);
  }

  /** Whether there is any but `watcher`. */
  hasOthersThan(watcher: T): boolean {
    for (const ref of this.#refs) if ((ref.deref() ?? watcher) !== watcher) return true;
    return false;
  }

  forEach(visit: (watcher: T) => void): void {
    for (const ref of this.#refs) {
      const watcher = ref.deref();
      if (watcher) visit(watcher);
      else this.#refs.delete(ref);
    }
  }
}
