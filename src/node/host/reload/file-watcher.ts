import { signatureOf } from "../../../common/disk/signature.js";
import { nodeGlobal } from "../process/node-realm.js";

const POLL_MILLISECONDS = 25;

/**
 * Tells when files have changed and come to rest. It polls by path, which unlike the system's notifications follows a
 * save by renaming, a link, a folder that does not exist yet and a network drive.
 */
export class FileWatcher {
  /** The signature of each file as it was when it was used. */
  readonly #known = new Map<string, string>();
  readonly #timer = nodeGlobal.setInterval(() => this.#poll(), POLL_MILLISECONDS);
  #lastChanges = "";

  /** `onChange` is called again and again until `clear`. */
  constructor(private readonly onChange: () => void) {}

  /** Returns whether the file is new to it. */
  add(file: string, signature?: string): boolean {
    if (this.#known.has(file)) return false;
    this.#known.set(file, signature ?? signatureOf(file));
    return true;
  }

  /** Takes a file's present state for no change. */
  accept(file: string): void {
    if (this.#known.has(file)) this.#known.set(file, signatureOf(file));
  }

  clear(): void {
    this.#known.clear();
    this.#lastChanges = "";
  }

  close(): void {
    nodeGlobal.clearInterval(this.#timer);
  }

  #poll(): void {
    let changes = "";
    for (const [file, known] of this.#known) {
      const signature = signatureOf(file);
      if (signature !== known) changes += `${file}:${signature}\n`;
    }
    const isAtRest = changes === this.#lastChanges;
    this.#lastChanges = changes;
    if (changes && isAtRest) this.onChange();
  }
}
