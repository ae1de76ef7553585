import { readStorageFile, setAside, writeStorageFile } from "./file.js";
import { Store } from "./store.js";

/** Values that outlast the run. Where the file cannot be used, the game goes on with a warning. */
export class FileStore extends Store {
  /** The keys whose values the file lacks. */
  readonly #unsaved = new Set<string>();
  #knownPath: string | undefined;
  #isLoaded = false;
  #hasNews = false;
  #hasWarned = false;

  constructor(
    private readonly locate: () => string,
    private readonly warn: (line: string) => void,
  ) {
    super();
  }

  override get(key: string): string | undefined {
    if (!this.#isLoaded) {
      this.#isLoaded = true;
      this.#attempt(() => this.#read().forEach((json, name) => this.values.set(name, json)));
    }
    return super.get(key);
  }

  override set(key: string, json: string | undefined): void {
    if (json === this.get(key) && !this.#unsaved.has(key)) return;
    super.set(key, json);
    this.#unsaved.add(key);
    this.#hasNews = true;
  }

  override flush(): void {
    if (!this.#hasNews) return;
    this.#hasNews = false;
    this.#attempt(() => {
      // Read again: another run of the game may have saved other keys since.
      const saved = this.#read();
      for (const key of this.#unsaved) {
        const json = this.values.get(key);
        if (json === undefined) saved.delete(key);
        else saved.set(key, json);
      }
      writeStorageFile(this.#path, saved);
      this.#unsaved.clear();
    });
  }

  get #path(): string {
    return (this.#knownPath ??= this.locate());
  }

  #read(): Map<string, string> {
    const saved = readStorageFile(this.#path);
    if (saved !== "damaged") return saved;
    this.warn(`warning: the game's storage is damaged, and starts anew. The old file is now ${setAside(this.#path)}`);
    return new Map();
  }

  #attempt(task: () => void): void {
    try {
      task();
    } catch (error) {
      if (!this.#hasWarned) this.warn(`warning: nothing can be saved in ${this.#path}: ${(error as Error).message}`);
      this.#hasWarned = true;
    }
  }
}
