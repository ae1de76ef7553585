import type { InputEvent } from "../../../common/addon/events.js";
import { LiveInput } from "../input/live-input.js";
import { checkType, settle, type PlayerOptions, type Settings } from "../stage/options.js";
import type { Stage } from "../stage/stage.js";
import { Store } from "../storage/store.js";
import type { Recording } from "./format.js";
import { readRecording } from "./read.js";

/** Checks the options. Where they name a recording, it gives the size and the step that they leave out. */
export function settleWithReplay(options: PlayerOptions): { settings: Settings; recording?: Recording } {
  const settings = settle(options);
  if (options.replay === undefined) return { settings };
  if (options.record !== undefined) throw new Error("GamePlayer: record and replay cannot be used together");
  const recording = readRecording(checkType("GamePlayer: replay", options.replay, "string"), settings.onWarn);
  for (const name of ["width", "height", "pixelRatio", "fixedStep"] as const) {
    const [given, recorded] = [options[name], recording.header[name]];
    if (recorded === undefined) continue;
    settings[name] = given ?? recorded;
    if (settings[name] !== recorded) {
      settings.onWarn(`warning: ${options.replay} was recorded with ${name} ${recorded}, not ${given}`);
    }
  }
  return { settings, recording };
}

/** A recording's input in place of the user's, who takes over when it ends. */
export class Replay extends LiveInput {
  override readonly seed: number;
  /** What the readings of the clipboard give, the next one last. */
  readonly #pastes: string[];
  /** Stands in for the system's, which a replay leaves alone. */
  #clipboard = "";
  /** What the script's changes to the window lead to, the next one last. */
  readonly #sizesSet: { width: number; height: number }[];
  /** Stands in for the window's, which follows it once the recording has ended. */
  #fullscreen: boolean;
  #owesFullscreen = false;
  #next = 0;
  #wantsPointerLock = false;

  constructor(
    stage: Stage,
    private readonly recording: Recording,
  ) {
    // The user's own storage stays out of it, even after the recording ends.
    super(stage, new Store());
    for (const { event } of recording.entries) {
      if (event.type === "storage") this.setStored(event.key, JSON.stringify(event.value));
    }
    this.seed = recording.header.seed;
    this.#pastes = recording.entries.flatMap(({ event }) => (event.type === "clipboard" ? [event.text] : [])).reverse();
    this.#sizesSet = recording.entries.flatMap(({ event }) => (event.type === "sizeSet" ? [event] : [])).reverse();
    this.#fullscreen = recording.header.fullscreen ?? stage.fullscreen;
    // An earlier script's replay may have left another size.
    this.#resize(stage.settings);
  }

  override get hasRunOut(): boolean {
    return this.frame >= this.recording.frames;
  }

  override admit(live: readonly InputEvent[]): Iterable<InputEvent> {
    return this.hasRunOut ? live : [];
  }

  override *due(): Iterable<InputEvent> {
    const { entries } = this.recording;
    while (this.#next < entries.length && entries[this.#next].frame <= this.frame) {
      const { event } = entries[this.#next++];
      switch (event.type) {
        case "resize":
          this.#resize(event);
          break;
        case "clipboard":
        case "sizeSet":
        case "storage":
        case "end":
          break;
        default:
          this.gamepads.note(event);
          yield event;
      }
    }
  }

  override endFrame(): void {
    super.endFrame();
    this.setPointerLock(this.#wantsPointerLock);
    if (this.hasRunOut && this.#owesFullscreen) super.setFullscreen(this.#fullscreen);
    this.#owesFullscreen &&= !this.hasRunOut;
  }

  override pollGamepads(roots: readonly string[]): InputEvent[] {
    return this.hasRunOut ? super.pollGamepads(roots) : [];
  }

  override get isFullscreen(): boolean {
    return this.#fullscreen;
  }

  override setFullscreen(fullscreen: boolean): void {
    const recorded = this.#sizesSet.pop();
    if (recorded) this.#resize(recorded);
    else super.setFullscreen(fullscreen);
    this.#fullscreen = fullscreen;
    this.#owesFullscreen = recorded !== undefined;
  }

  override setSize(width: number, height: number): void {
    this.#resize(this.#sizesSet.pop() ?? { width, height });
  }

  /** The user keeps the pointer for as long as the recording plays. */
  override setPointerLock(locked: boolean): void {
    this.#wantsPointerLock = locked;
    super.setPointerLock(locked && this.hasRunOut);
  }

  override getClipboard(): string {
    return this.#pastes.pop() ?? (this.hasRunOut ? super.getClipboard() : this.#clipboard);
  }

  override setClipboard(text: string): void {
    if (this.hasRunOut) super.setClipboard(text);
    else this.#clipboard = text;
  }

  #resize({ width, height }: { width: number; height: number }): void {
    // A window cannot be 0×0, which stands for a minimised one.
    if (this.stage.settings.headless || width * height > 0) this.stage.display.resize(width, height);
  }
}
