import type { CharInput, InputEvent, KeyInput, MouseInput, TouchInput } from "../../../common/addon/events.js";
import { host } from "../core/engine.js";
import { guiGamepad, guiInput } from "../gui/index.js";
import { reachableFocus } from "../gui/layer.js";
import { TAKES_TEXT } from "../gui/protocol.js";
import { emit, isHandled } from "./callbacks.js";
import { connectedPads } from "./gamepads.js";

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
export let isPointerLocked = false;

export function isKeyDown(code: string): boolean {
  return heldKeys.has(code) && !reachableFocus()?.[TAKES_TEXT];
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
      break;
    default:
      offer(event);
  }
}
