import type { GamepadState } from "../../common/addon/events.js";
import { fire } from "../core/event-target.js";
import { global, page } from "../core/host.js";
import { GamepadEvent } from "../core/ui-events.js";

const SLOTS = 4;

export class Gamepad {
  readonly mapping = "standard";
  readonly timestamp = page.now();
  readonly vibrationActuator = null;
  connected = true;

  constructor({ index, id, axes, buttons }: GamepadState) {
    const pressed = Array.from(buttons, (value) => ({ value, pressed: value > 0.1, touched: value > 0 }));
    Object.assign(this, { index, id, axes: [...axes], buttons: pressed });
  }
}

const pads: (Gamepad | undefined)[] = [];

export function getGamepads(): (Gamepad | null)[] {
  page.devices.watchGamepads();
  return Array.from({ length: Math.max(SLOTS, pads.length) }, (_, index) => pads[index] ?? null);
}

export function gamepadChanged(state: GamepadState): void {
  const isNew = !pads[state.index];
  const gamepad = (pads[state.index] = new Gamepad(state));
  if (isNew) fire(global, new GamepadEvent("gamepadconnected", { gamepad }));
}

export function gamepadGone(index: number): void {
  const gamepad = pads[index];
  if (!gamepad) return;
  [pads[index], gamepad.connected] = [undefined, false];
  fire(global, new GamepadEvent("gamepaddisconnected", { gamepad }));
}
