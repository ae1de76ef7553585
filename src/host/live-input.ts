import type { NativeDisplay } from "../addon/display.js";
import type { InputEvent } from "../addon/events.js";
import type { Stage } from "./stage.js";

/** All that reaches one script from its user passes through here. Subclasses record it, or replace it. */
export class LiveInput {
  /** Of `Math.random`, where the run must be repeatable. */
  readonly seed: number | undefined;
  /** How many frames have been played to their end. */
  protected frame = 0;

  constructor(protected readonly stage: Stage) {}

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
  }

  getClipboard(): string {
    return this.stage.display.getClipboard();
  }

  setClipboard(text: string): void {
    this.stage.display.setClipboard(text);
  }

  close(): void {}
}
