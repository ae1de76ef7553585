import type {
  CharInput,
  DropInput,
  GamepadInput,
  InputEvent,
  InputMethodInput,
  KeyInput,
  Modifiers,
  MouseInput,
  TouchInput,
} from "../../../common/addon/events.js";
import { EventFields } from "./event-fields.js";
import { codeOfKey, keyOfCode } from "./key-names.js";
import { RULES } from "../stage/options.js";

type Needing<Event extends InputEvent, Field extends keyof Event> = Pick<Event, "type" | Field> & Partial<Event>;

/**
 * An input event whose other fields may be left out. A press or release is then a single one of the left button, a
 * finger is number 0, no modifier is held, and a key's `code` and `key` follow from each other as on a US keyboard.
 * A gamepad is number 0, and at rest but for what is given.
 */
export type SentEvent =
  | Needing<MouseInput, "x" | "y">
  | Needing<TouchInput, "x" | "y">
  | Needing<KeyInput, "code">
  | Needing<KeyInput, "key">
  | Needing<InputMethodInput, "code">
  | Needing<InputMethodInput, "key">
  | CharInput
  | DropInput
  | Needing<GamepadInput, "type">
  | { type: "gamepadDisconnected"; index?: number }
  | { type: "mouseLeave" | "blur" }
  | { type: "focus" };

const position = (fields: EventFields) => ({ x: fields.number("x"), y: fields.number("y") });

/** `held` is the `key` of a key that is going down, which counts if it is a modifier. */
const modifiers = (fields: EventFields, held?: string): Modifiers => ({
  shiftKey: fields.flag("shiftKey", held === "Shift"),
  ctrlKey: fields.flag("ctrlKey", held === "Control"),
  altKey: fields.flag("altKey", held === "Alt"),
  metaKey: fields.flag("metaKey", held === "Meta"),
});

const mouse = (isButton: boolean) => (fields: EventFields) => ({
  ...position(fields),
  button: fields.number("button", isButton ? 0 : -1),
  clicks: fields.number("clicks", isButton ? 1 : 0),
  delta: fields.number("delta", 0),
  deltaX: fields.number("deltaX", 0),
  movementX: fields.number("movementX", 0),
  movementY: fields.number("movementY", 0),
  ...modifiers(fields),
});

const keyboard = (isDown: boolean) => (fields: EventFields) => {
  const code = fields.text("code", fields.has("key") ? codeOfKey(fields.text("key")) : undefined);
  const key = fields.text("key", keyOfCode(code, fields.flag("shiftKey")));
  return { code, key, repeat: fields.flag("repeat"), ...modifiers(fields, isDown ? key : undefined) };
};

const touch = (fields: EventFields) => ({
  pointerId: fields.number("pointerId", 0, RULES.countOrZero),
  ...position(fields),
});

const padIndex = (fields: EventFields) => ({ index: fields.number("index", 0, RULES.countOrZero) });

const gamepad = (fields: EventFields) => ({
  ...padIndex(fields),
  id: fields.text("id", "Gamepad"),
  axes: fields.numbers("axes", 4, { test: (value) => Math.abs(value) <= 1, text: "a number from -1 to 1" }),
  buttons: fields.numbers("buttons", 17, { test: (value) => value >= 0 && value <= 1, text: "a number from 0 to 1" }),
});

/** How each kind of event is checked and completed, for `send` and for recordings alike. */
export const INPUT_READERS: Record<InputEvent["type"], (fields: EventFields) => object> = {
  mouseDown: mouse(true),
  mouseUp: mouse(true),
  mouseMove: mouse(false),
  mouseWheel: mouse(false),
  mouseLeave: () => ({}),
  keyDown: keyboard(true),
  keyUp: keyboard(false),
  keyTaken: keyboard(true),
  keyReturned: keyboard(true),
  char: (fields) => ({ text: fields.text("text") }),
  blur: () => ({}),
  focus: () => ({}),
  touchDown: touch,
  touchUp: touch,
  touchMove: touch,
  gamepad,
  gamepadDisconnected: padIndex,
  drop: (fields) => ({ paths: fields.texts("paths") }),
};

/** Checks an event, and fills in what a window would have. */
export function completeEvent(event: SentEvent): InputEvent {
  return new EventFields("GamePlayer.send: event", event).read(INPUT_READERS);
}
