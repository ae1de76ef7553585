import type { GamepadState, JoystickState } from "../../../common/addon/events.js";

/** Where a joystick has the standard layout's parts. -1 is nowhere. */
interface Layout {
  /** The right stick's axes. The left one's are always the first two. */
  rightStick: [number, number];
  /** The triggers' axes, if they are not buttons. */
  triggers?: [number, number];
  /** A, B, X, Y; bumpers; triggers; back, start; sticks. */
  buttons: number[];
  home: number;
}

// Linux numbers a pad's axes and buttons in the order of their event codes, so the counts tell the drivers apart.
const WIRED_XBOX: Layout = {
  rightStick: [3, 4],
  triggers: [2, 5],
  buttons: [0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 9, 10],
  home: 8,
};
const PLAYSTATION: Layout = {
  rightStick: [3, 4],
  triggers: [2, 5],
  buttons: [0, 1, 3, 2, 4, 5, -1, -1, 8, 9, 11, 12],
  home: 10,
};
const BLUETOOTH_XBOX: Layout = {
  rightStick: [2, 3],
  triggers: [5, 4],
  buttons: [0, 1, 3, 4, 6, 7, -1, -1, 10, 11, 13, 14],
  home: 12,
};
const PLAIN: Layout = { rightStick: [2, 3], buttons: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], home: 12 };

/** Up, down, left and right. */
const HAT_BITS = [1, 4, 8, 2];
/** Touch pads and motion sensors pass for joysticks too, but have fewer. */
const FEWEST_BUTTONS = 8;

function layoutOf({ axes, buttons }: JoystickState): Layout {
  if (axes.length < 6) return PLAIN;
  if (buttons.length >= 15) return BLUETOOTH_XBOX;
  return buttons.length >= 13 ? PLAYSTATION : WIRED_XBOX;
}

/** A joystick in the standard layout, as far as that can be guessed. Undefined if it is no gamepad. */
export function guessGamepad(joystick: JoystickState): GamepadState | undefined {
  if (joystick.axes.length < 2 || joystick.buttons.length < FEWEST_BUTTONS) return undefined;
  const layout = layoutOf(joystick);
  const axis = (index: number) => Math.max(-1, Math.min(1, joystick.axes[index] ?? 0));
  const button = (index: number) => joystick.buttons[index] ?? 0;
  const buttons = [
    ...layout.buttons.map(button),
    ...HAT_BITS.map((bit) => (joystick.hat & bit ? 1 : 0)),
    button(layout.home),
  ];
  if (layout.triggers) buttons.splice(6, 2, ...layout.triggers.map((index) => (axis(index) + 1) / 2));
  return { index: joystick.index, id: joystick.id || "Gamepad", axes: [0, 1, ...layout.rightStick].map(axis), buttons };
}
