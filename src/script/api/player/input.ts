import type {
  CharInput,
  InputEvent,
  InputMethodInput,
  KeyInput,
  MouseInput,
  TouchInput,
} from "../../../common/addon/events.js";
import { host } from "../core/engine.js";
import { guiGamepad, guiInput } from "../gui/index.js";
import { emit, isHandled } from "./callbacks.js";
import { connectedPads } from "./gamepads.js";
import { focusedField, noteKey, takeEarlierKey } from "./typing.js";

const CALLBACKS = {
  mouseDown: "OnMouseDown",
  mouseUp: "OnMouseUp",
  mouseMove: "OnMouseMove",
  mouseWheel: "OnMouseWheel",
  keyDown: "OnKeyDown",
  keyUp: "OnKeyUp",
  char: "OnChar",
  touchDown: "OnTouchDown",
  touchUp: "OnTouchUp",
  touchMove: "OnTouchMove",
} as const;

/** The keys that the script has seen go down, and not yet up: the `key` of each `code`. */
const heldKeys = new Map<string, string>();
/** The codes of the keys that a text field has yet to get, if the input method hands them back. */
const withheldKeys = new Set<string>();
export let isPointerLocked = false;
export let isFocused = true;

export function isKeyDown(code: string): boolean {
  return heldKeys.has(code) && !focusedField();
}

export function setPointerLock(locked: boolean): void {
  if (locked === isPointerLocked) return;
  host.devices.setPointerLock(locked);
  isPointerLocked = locked;
  if (locked) guiInput({ type: "mouseLeave" });
}

function blur(): void {
  const plain = { repeat: false, shiftKey: false, ctrlKey: false, altKey: false, metaKey: false };
  // A window has released them already, but a sent `blur` comes alone.
  for (const [code, key] of [...heldKeys]) offer({ type: "keyUp", code, key, ...plain });
  setPointerLock(false);
}

function setFocused(focused: boolean): void {
  if (focused === isFocused) return;
  isFocused = focused;
  emit("OnFocusChange", focused);
}

/** Gives an event to the GUI, or else to the script's callback. */
function offer(event: MouseInput | KeyInput | CharInput | TouchInput): void {
  // A locked pointer points at nothing, but a press that the GUI took before must still end.
  const skipsGui = isPointerLocked && "movementX" in event && event.type !== "mouseUp";
  const isKept = !skipsGui && guiInput(event);
  // A key that the script saw go down must come up for it, even if the GUI has taken the keyboard since.
  const isOwed = event.type === "keyUp" && heldKeys.delete(event.code);
  if (isKept && !isOwed) return;
  if (event.type === "keyDown") heldKeys.set(event.code, event.key);
  const { type, ...fields } = event;
  // The table pairs each type with the callback that takes its fields, which the compiler cannot follow.
  emit(CALLBACKS[type], fields as never);
}

/** A text field waits for the input method. The game and its menus do not: W must walk in any language. */
function offerTaken(event: InputMethodInput): void {
  const press = { ...event, type: "keyDown" } as const;
  if (event.type === "keyReturned") {
    if (withheldKeys.has(event.code)) guiInput(press);
  } else if (focusedField()) {
    withheldKeys.add(event.code);
  } else {
    withheldKeys.delete(event.code);
    offer(press);
  }
}

function offerChar(event: CharInput): void {
  const key = takeEarlierKey(event);
  if (!key || event.verbatim) offer({ type: "char", text: event.text });
  else if (!key.repeat && heldKeys.has(key.code)) emit("OnChar", { text: event.text });
}

export function routeInput(event: InputEvent): void {
  switch (event.type) {
    case "gamepad":
      connectedPads.set(event.index, guiGamepad(event));
      break;
    case "gamepadDisconnected":
      guiInput(event);
      connectedPads.delete(event.index);
      break;
    case "drop":
      if (isHandled("OnDrop")) emit("OnDrop", [...event.paths]);
      else host.unhandledDrop(event.paths);
      break;
    case "mouseLeave":
      guiInput(event);
      break;
    case "blur":
      guiInput(event);
      blur();
      setFocused(false);
      break;
    case "focus":
      setFocused(true);
      break;
    case "keyTaken":
    case "keyReturned":
      noteKey(event);
      offerTaken(event);
      break;
    case "keyDown":
    case "keyUp":
      noteKey(event);
      offer(event);
      break;
    case "char":
      offerChar(event);
      break;
    default:
      offer(event);
  }
}
