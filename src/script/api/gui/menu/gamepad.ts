// A gamepad works a menu as the arrow keys, Enter and Escape do.
import type { GamepadState } from "../../../../common/addon/events.js";
import { host } from "../../core/engine.js";
import { reachableFocus } from "../layer.js";
import { DIRECTIONS, KEY_UP } from "../protocol.js";
import { activeMenu, type Menu, menuKey } from "./navigation.js";

const BUTTON_KEYS = new Map([
  [0, "Enter"],
  [1, "Escape"],
  [12, "ArrowUp"],
  [13, "ArrowDown"],
  [14, "ArrowLeft"],
  [15, "ArrowRight"],
]);
const BUTTON_DOWN = 0.5;
/** A stick counts from `on` until it is back within `off`, so that one held at the edge does not flutter. */
const STICK = { on: 0.55, off: 0.35 };
const REPEAT_MS = { first: 400, later: 100 };
const PLAIN = { code: "", shiftKey: false, ctrlKey: false, altKey: false, metaKey: false };

interface Pad {
  stickKey?: string;
  held: Set<string>;
  /** The keys whose press a menu used. */
  readonly kept: Set<string>;
}

const pads = new Map<number, Pad>();
let repeating: { pad: Pad; key: string; menu: Menu; due: number } | undefined;

function stickKey([x, y]: ArrayLike<number> & Iterable<number>, before: string | undefined): string | undefined {
  const tilts = new Map([...DIRECTIONS].map(([key, { axis, sign }]) => [key, sign * (axis === "x" ? x : y)]));
  const most = Math.max(...tilts.values());
  if (before && (tilts.get(before) ?? 0) > Math.max(STICK.off, most / 2)) return before;
  return most > STICK.on ? [...tilts.keys()].find((key) => tilts.get(key) === most) : undefined;
}

/** Returns the pad as the game sees it: a button or a stick that a menu used is at rest. */
export function gamepadInput(state: GamepadState): GamepadState {
  const pad = pads.get(state.index) ?? { held: new Set<string>(), kept: new Set<string>() };
  pads.set(state.index, pad);
  const before = pad.held;
  pad.held = new Set([...BUTTON_KEYS].flatMap(([button, key]) => (state.buttons[button] > BUTTON_DOWN ? key : [])));
  pad.stickKey = stickKey(state.axes, pad.stickKey);
  if (pad.stickKey) pad.held.add(pad.stickKey);
  for (const key of before) if (!pad.held.has(key) && pad.kept.delete(key)) reachableFocus()?.[KEY_UP](key);
  for (const key of pad.held) {
    if (before.has(key)) continue;
    const menu = activeMenu();
    if (!menu || !menuKey(menu, { ...PLAIN, key, repeat: false })) continue;
    pad.kept.add(key);
    repeating = DIRECTIONS.has(key) ? { pad, key, menu, due: host.now() + REPEAT_MS.first } : undefined;
  }
  if (repeating?.pad === pad && !pad.held.has(repeating.key)) repeating = undefined;
  if (pad.kept.size === 0) return state;
  const isKept = (button: number) => pad.kept.has(BUTTON_KEYS.get(button) ?? "");
  const isStickKept = pad.kept.has(pad.stickKey ?? "") && activeMenu() !== undefined;
  return {
    ...state,
    axes: Array.from(state.axes, (value, axis) => (isStickKept && axis < 2 ? 0 : value)),
    buttons: Array.from(state.buttons, (value, button) => (isKept(button) ? 0 : value)),
  };
}

export function gamepadGone(index: number): void {
  if (repeating?.pad === pads.get(index)) repeating = undefined;
  pads.delete(index);
}

/** Repeats a direction that is held, at most once a frame. */
export function repeatGamepad(menu: Menu | undefined, now: number): void {
  if (repeating?.menu !== menu) repeating = undefined;
  if (!repeating || now < repeating.due) return;
  repeating.due = Math.max(repeating.due + REPEAT_MS.later, now);
  menuKey(repeating.menu, { ...PLAIN, key: repeating.key, repeat: true });
}
