import type { GameKeyEvent } from "../api/globals.js";

/** A key event, with the DOM's names. */
export class ViewKeyEvent {
  readonly type: string;
  target?: unknown;
  /** The key's place on the keyboard, whatever the layout, such as "KeyW". */
  readonly code: string;
  /** What the key means in the user's layout, such as "w". */
  readonly key: string;
  /** Whether it comes from holding the key. */
  readonly repeat: boolean;
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly metaKey: boolean;
  defaultPrevented = false;

  /** @internal */
  constructor(type: string, input: GameKeyEvent) {
    this.type = type;
    this.code = input.code;
    this.key = input.key;
    this.repeat = input.repeat;
    this.shiftKey = input.shiftKey;
    this.ctrlKey = input.ctrlKey;
    this.altKey = input.altKey;
    this.metaKey = input.metaKey;
  }

  /** Sets `defaultPrevented`. A view has no default actions. */
  preventDefault(): void {
    this.defaultPrevented = true;
  }

  /** For code written for the DOM. A view has no parent for events to bubble to. */
  stopPropagation(): void {}
}
