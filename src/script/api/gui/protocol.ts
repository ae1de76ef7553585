// The names and arguments of the hooks that a kind of element overrides. `UIElement` and `UIBlock` describe each.
import type { Size } from "./rect.js";

export const PLACEMENT = Symbol("placement");
export const INVALIDATE = Symbol("invalidate");
export const BOUNDS = Symbol("bounds");
export const FOOTPRINT = Symbol("footprint");
export const PAINT = Symbol("paint");
export const CLIENT = Symbol("client");
export const CONTENT = Symbol("content");
export const TAKES_POINTER = Symbol("takesPointer");
export const OWNS_DRAG = Symbol("ownsDrag");
export const POINTER_DOWN = Symbol("pointerDown");
export const POINTER_MOVE = Symbol("pointerMove");
export const POINTER_UP = Symbol("pointerUp");
export const POINTER_CANCEL = Symbol("pointerCancel");
export const HOVER = Symbol("hover");
export const TAKES_FOCUS = Symbol("takesFocus");
export const IS_MENU_STOP = Symbol("isMenuStop");
export const KEEPS_SIDEWAYS = Symbol("keepsSideways");
export const TAKES_TEXT = Symbol("takesText");
export const HAS_FOCUS = Symbol("hasFocus");
export const FOCUS = Symbol("focus");
export const BLUR = Symbol("blur");
export const KEY_DOWN = Symbol("keyDown");
export const KEY_UP = Symbol("keyUp");
export const CHAR = Symbol("char");
export const TICK = Symbol("tick");

export interface Modifiers {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly metaKey: boolean;
}

/** The left button or a finger. `x` and `y` are in units from the element's origin. */
export interface Pointer extends Modifiers {
  readonly x: number;
  readonly y: number;
  /** 2 for a double click, and so on. */
  readonly clicks: number;
  /** Whether the element is what lies under the pointer. */
  readonly isOver: boolean;
}

export interface KeyPress extends Modifiers {
  readonly code: string;
  readonly key: string;
  readonly repeat: boolean;
}

export interface Direction {
  readonly axis: "x" | "y";
  readonly sign: -1 | 1;
}

/** By the `key` of each arrow. */
export const DIRECTIONS: ReadonlyMap<string, Direction> = new Map<string, Direction>([
  ["ArrowLeft", { axis: "x", sign: -1 }],
  ["ArrowRight", { axis: "x", sign: 1 }],
  ["ArrowUp", { axis: "y", sign: -1 }],
  ["ArrowDown", { axis: "y", sign: 1 }],
]);

/** What an element needs to know to paint itself. */
export interface PaintView {
  /** Pixels a unit. */
  readonly scale: number;
  /** What the element aligns to: its block's client box, or the area. */
  readonly box: Size;
  /** The size of its bounds once their edges lie on whole pixels, in units. */
  readonly snapped: Size;
  /** False if it or one of its blocks is disabled. It is faded for that already. */
  readonly isEnabled: boolean;
}
