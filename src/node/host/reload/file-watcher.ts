import { signatureOf } from "../../../common/disk/signature.js";
import { nodeGlobal } from "../process/node-realm.js";

const POLL_MILLISECONDS = 25;
/** How long a changed file must stay as it is. One that changes again later causes another reload. */
const REST_MILLISECONDS = 10;

/**
 * Tells when files have changed and come to rest. It polls by path, which unlike the system's notifications follows a
 * save by renaming, a link, a folder that does not exist yet and a network drive.
 */
export class FileWatcher {
  /** The signature of each file as it was when it was used. */
  readonly #known = new Map<string, string>();
  readonly #timer = nodeGlobal.setInterval(() => this.#poll(), POLL_MILLISECONDS);
  #secondLook: NodeJS.Timeout | undefined;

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
  }

  close(): void {
    nodeGlobal.clearInterval(this.#timer);
    nodeGlobal.clearTimeout(this.#secondLook);
  }

  #poll(): void {
    const changes = this.#secondLook ? "" : this.#changes();
    if (!changes) return;
    this.#secondLook = nodeGlobal.setTimeout(() => {
      this.#secondLook = undefined;
      if (changes === this.#changes()) this.onChange();
    }, REST_MILLISECONDS);
  }

  #changes(): string {
    let changes = "";
    for (const [file, known] of this.#known) {
      const signature = signatureOf(file);
      if (signature !== known) changes += `${file}:${signature}\n`;
    }
    return changes;
  }
}
