/** A game's saved values, each as JSON text. This one lasts for the run alone. */
export class Store {
  protected readonly values = new Map<string, string>();

  get(key: string): string | undefined {
    return this.values.get(key);
  }

  /** Undefined removes the key. */
  set(key: string, json: string | undefined): void {
    if (json === undefined) this.values.delete(key);
    else this.values.set(key, json);
  }

  /** Makes the changes last. Never throws. */
  flush(): void {}
}
