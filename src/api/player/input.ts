import type { InputEvent } from "../../addon/events.js";
import { guiInput } from "../gui/index.js";
import { emit } from "./callbacks.js";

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

/** The codes of the keys that the script has seen go down, and not yet up. */
const heldKeys = new Set<string>();

/** Gives an event to the GUI, or else to the script's callback. */
export function routeInput(event: InputEvent): void {
  const isKept = guiInput(event);
  // A key that the script saw go down must come up for it, even if the GUI has taken the keyboard since.
  const isOwed = event.type === "keyUp" && heldKeys.delete(event.code);
  if ((isKept && !isOwed) || event.type === "mouseLeave" || event.type === "blur") return;
  if (event.type === "keyDown") heldKeys.add(event.code);
  const { type, ...fields } = event;
  // The table pairs each type with the callback that takes its fields, which the compiler cannot follow.
  emit(CALLBACKS[type], fields as never);
}
