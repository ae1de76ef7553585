import type { NativeDisplay } from "../../../common/addon/display.js";
import type { InputEvent } from "../../../common/addon/events.js";
import type { Devices } from "../../../common/link.js";
import { GamepadReader } from "./gamepad-reader.js";
import { GamepadWatcher } from "./gamepad-watcher.js";
import type { Stage } from "../stage/stage.js";
import type { Store } from "../storage/store.js";

/** All that reaches one script from its user passes through here. Subclasses record it, or replace it. */
export class LiveInput implements Devices {
  /** Of `Math.random`, where the run must be repeatable. */
  readonly seed: number | undefined;
  /** How many frames have been played to their end. */
  protected frame = 0;
  protected readonly gamepads = new GamepadWatcher();
  #wantsGamepads = false;
  #gamepadReader: GamepadReader | undefined;
  #isPointerLocked = false;

  constructor(
    protected readonly stage: Stage,
    private readonly store: Store,
  ) {}

  /** Whether a recording has been played to its end. */
  get hasRunOut(): boolean {
    return false;
  }

  /** The display as the script gets it, with this clipboard. */
  lendDisplay(): NativeDisplay {
    return Object.create(this.stage.display, {
      getClipboard: { value: () => this.getClipboard() },
      setClipboard: { value: (text: string) => this.setClipboard(text) },
    }) as NativeDisplay;
  }

  /** Those of the user's events that the script is to get. */
  admit(live: readonly InputEvent[]): Iterable<InputEvent> {
    return live;
  }

  /** The recorded events that come before the next frame. */
  due(): Iterable<InputEvent> {
    return [];
  }

  endFrame(): void {
    this.frame++;
    this.store.flush();
  }

  watchGamepads(): void {
    this.#wantsGamepads = true;
  }

  /** What has changed about the user's gamepads. Looking for them is slow, so that waits until the script asks. */
  pollGamepads(roots: readonly string[]): InputEvent[] {
    const { display, settings } = this.stage;
    if (!this.#wantsGamepads || settings.headless) return [];
    this.#gamepadReader ??= new GamepadReader(display, roots, settings.onWarn);
    return this.gamepads.changes(this.#gamepadReader.read());
  }

  get isFullscreen(): boolean {
    return this.stage.fullscreen;
  }

  setFullscreen(fullscreen: boolean): void {
    this.stage.fullscreen = fullscreen;
  }

  setSize(width: number, height: number): void {
    this.stage.display.resize(width, height);
  }

  setPointerLock(locked: boolean): void {
    if (locked !== this.#isPointerLocked && !this.stage.settings.headless) this.stage.display.setPointerLock(locked);
    this.#isPointerLocked = locked;
  }

  getStored(key: string): string | undefined {
    return this.store.get(key);
  }

  setStored(key: string, json: string | undefined): void {
    this.store.set(key, json);
  }

  getClipboard(): string {
    return this.stage.display.getClipboard();
  }

  setClipboard(text: string): void {
    this.stage.display.setClipboard(text);
  }

  close(): void {
    this.store.flush();
    this.setPointerLock(false);
  }
}
