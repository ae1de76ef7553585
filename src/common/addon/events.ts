/** Which modifier keys are held, once the event has had its effect. */
export interface Modifiers {
  shiftKey: boolean;
  ctrlKey: boolean;
  altKey: boolean;
  /** The Windows, Super or Command key. */
  metaKey: boolean;
}

/** A mouse event. `x` and `y` count from the top left, in the units of the display's width and height. */
export interface MouseInput extends Modifiers {
  type: "mouseDown" | "mouseUp" | "mouseMove" | "mouseWheel";
  x: number;
  y: number;
  /** 0 left, 1 middle, 2 right, 3 and 4 the side buttons; -1 where no button changed. */
  button: number;
  /** 1 for a single click, 2 for a double click, and so on; 0 where no button changed. */
  clicks: number;
  /** +120 for a notch of the wheel away from the user. */
  delta: number;
  /** +120 for a notch of the wheel to the right. */
  deltaX: number;
  /** How far a `mouseMove` went since the one before. Under pointer lock `x` and `y` stand still, and this goes on. */
  movementX: number;
  movementY: number;
}

/** A key event, with the DOM's names. */
export interface KeyInput extends Modifiers {
  type: "keyDown" | "keyUp";
  /** The key's place on the keyboard, whatever the layout: "KeyW", "Space", "ArrowLeft", "ShiftLeft". */
  code: string;
  /** What the key means in the user's layout: "w", "W", "ц", " ", "ArrowLeft", "Shift". */
  key: string;
  /** Whether this `keyDown` comes from holding the key. */
  repeat: boolean;
}

/**
 * `keyTaken` stands in place of the `keyDown` of a key that went to an input method, or to the accent before it.
 * `keyReturned` follows, after any text that the key has finished, if the input method has no use for the key itself.
 */
export interface InputMethodInput extends Omit<KeyInput, "type"> {
  type: "keyTaken" | "keyReturned";
}

/** Typed text. It follows the `keyDown` that made it, if one did. */
export interface CharInput {
  type: "char";
  text: string;
  /** A field takes it even from the key that gave the field the keyboard, as in recordings of version 1. */
  verbatim?: boolean;
}

/** A finger. `x` and `y` are as the mouse's. */
export interface TouchInput {
  type: "touchDown" | "touchUp" | "touchMove";
  /** The same from a finger's `touchDown` to its `touchUp`. */
  pointerId: number;
  x: number;
  y: number;
}

/** A gamepad in the DOM's standard layout. */
export interface GamepadState {
  index: number;
  id: string;
  /** Four, from -1 to 1. */
  axes: number[];
  /** Seventeen, from 0 to 1. */
  buttons: number[];
}

/** A joystick whose layout nobody knows, with as many axes and buttons as its driver tells. */
export interface JoystickState extends GamepadState {
  /** What SDL's mappings know it by. */
  guid: string;
  /** Of its first hat: 1 up, 2 right, 4 down and 8 left, summed. */
  hat: number;
}

/** The whole state of a gamepad that is new, or has changed. */
export interface GamepadInput extends GamepadState {
  type: "gamepad";
}

/** Files or folders that were dropped on the window. */
export interface DropInput {
  type: "drop";
  paths: string[];
}

/** `mouseLeave`: the pointer has left the window. `blur`, `focus`: the window has lost the keyboard, or got it. */
export type InputEvent =
  | MouseInput
  | KeyInput
  | InputMethodInput
  | CharInput
  | TouchInput
  | GamepadInput
  | DropInput
  | { type: "gamepadDisconnected"; index: number }
  | { type: "mouseLeave" }
  | { type: "blur" }
  | { type: "focus" };

/** What a window reports. `refreshRate` comes first, if the screen tells its rate. */
export type DisplayEvent = InputEvent | { type: "close" } | { type: "refreshRate"; hertz: number };
