import { appendFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import type { InputEvent } from "../../../common/addon/events.js";
import { placeFile } from "../../../common/disk/find-file.js";
import { LiveInput } from "../input/live-input.js";
import type { Stage } from "../stage/stage.js";
import type { Store } from "../storage/store.js";
import { FORMAT, VERSION, type Header, type RecordedEvent } from "./format.js";

/** Returns the file that `path` stands for. */
function beginFile(path: string, header: Header): string {
  try {
    const file = placeFile(process.cwd(), path);
    // A slip on the command line must not cost the user a script.
    const old = statSync(file, { throwIfNoEntry: false });
    if (old?.isFile() && old.size > 0 && !readFileSync(file, "utf8").split("\n", 1)[0].includes(`"${FORMAT}"`)) {
      throw new Error("the file exists, and is not a recording");
    }
    writeFileSync(file, `${JSON.stringify({ format: FORMAT, version: VERSION, ...header })}\n`);
    return file;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(`cannot record to ${path}: ${code === "ENOENT" ? "no such folder" : message}`, { cause: error });
  }
}

/** Live input that is written to a file before the script sees it, so that a crash loses nothing. */
export class Recorder extends LiveInput {
  override readonly seed = Math.floor(Math.random() * 2 ** 32);
  #size: { width: number; height: number };
  readonly #file: string;
  #hasFailed = false;
  /** The keys of the storage whose values a replay will know. */
  readonly #knownKeys = new Set<string>();

  constructor(
    stage: Stage,
    store: Store,
    private readonly path: string,
  ) {
    super(stage, store);
    const { width, height } = stage.sizeForInit();
    const { pixelRatio } = stage.display.size();
    this.#size = { width, height };
    const { fullscreen, settings } = stage;
    this.#file = beginFile(path, {
      width,
      height,
      pixelRatio,
      fullscreen,
      fixedStep: settings.fixedStep,
      seed: this.seed,
    });
  }

  override *admit(live: readonly InputEvent[]): Iterable<InputEvent> {
    const { width, height } = this.stage.display.size();
    if (width !== this.#size.width || height !== this.#size.height) this.#write({ type: "resize", width, height });
    this.#size = { width, height };
    for (const event of live) {
      this.#write(event);
      yield event;
    }
  }

  override setFullscreen(fullscreen: boolean): void {
    super.setFullscreen(fullscreen);
    this.#writeSizeSet();
  }

  override setSize(width: number, height: number): void {
    super.setSize(width, height);
    this.#writeSizeSet();
  }

  override getClipboard(): string {
    const text = super.getClipboard();
    this.#write({ type: "clipboard", text });
    return text;
  }

  override getStored(key: string): string | undefined {
    const json = super.getStored(key);
    if (json !== undefined && !this.#knownKeys.has(key)) this.#write({ type: "storage", key, value: JSON.parse(json) });
    this.#knownKeys.add(key);
    return json;
  }

  override setStored(key: string, json: string | undefined): void {
    this.#knownKeys.add(key);
    super.setStored(key, json);
  }

  override close(): void {
    super.close();
    this.#write({ type: "end" });
  }

  /** A window may take a size at once, later or never. */
  #writeSizeSet(): void {
    const { width, height } = this.stage.display.size();
    this.#size = { width, height };
    this.#write({ type: "sizeSet", width, height });
  }

  #write(event: RecordedEvent): void {
    if (this.#hasFailed) return;
    try {
      appendFileSync(this.#file, `${JSON.stringify({ frame: this.frame, ...event })}\n`);
    } catch (error) {
      // A full disk ends the recording, not the game.
      this.#hasFailed = true;
      this.stage.settings.onWarn(`warning: the recording ${this.path} stops here: ${(error as Error).message}`);
    }
  }
}
