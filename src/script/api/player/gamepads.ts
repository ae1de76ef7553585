import type { GamepadState } from "../../../common/addon/events.js";
import { host } from "../core/engine.js";

export interface GameGamepadButton {
  pressed: boolean;
  /** From 0 to 1. Only the triggers have values between. */
  value: number;
}

/** A gamepad at one moment, in the DOM's standard layout. */
export interface GameGamepad {
  /** The same for as long as it stays connected. */
  index: number;
  /** Its name. */
  id: string;
  /** Left stick x, y, then right stick x, y: from -1 (left, up) to 1, with no dead zone. */
  axes: number[];
  /** 0–3 A, B, X, Y; 4, 5 bumpers; 6, 7 triggers; 8 back; 9 start; 10, 11 sticks; 12–15 up, down, left, right; 16 home. */
  buttons: GameGamepadButton[];
}

/** A trigger at rest may be a little above 0. */
const PRESSED_ABOVE = 0.12;

export const connectedPads = new Map<number, GamepadState>();

export function getGamepads(): GameGamepad[] {
  host.devices.watchGamepads();
  return [...connectedPads.values()]
    .sort((a, b) => a.index - b.index)
    .map(({ index, id, axes, buttons }) => ({
      index,
      id,
      axes: [...axes],
      buttons: Array.from(buttons, (value) => ({ pressed: value > PRESSED_ABOVE, value })),
    }));
}
