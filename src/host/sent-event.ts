import { inspect } from "node:util";
import type { InputEvent, MouseInput } from "../addon/events.js";
import { checkNumber, RULES } from "./options.js";

/** An input event whose other fields may be left out: a press or release is then a single one of the left button. */
export type SentEvent = Pick<MouseInput, "type" | "x" | "y"> & Partial<MouseInput>;

const MOUSE_TYPES: readonly string[] = ["mouseDown", "mouseUp", "mouseMove", "mouseWheel"];

/** Checks an event, and fills in what a window would have. */
export function completeEvent(event: SentEvent): InputEvent {
  const type = event?.type;
  if (!MOUSE_TYPES.includes(type)) {
    throw new TypeError(`GamePlayer.send: event.type must be one of ${MOUSE_TYPES.join(", ")}, not ${inspect(type)}`);
  }
  const isButton = type === "mouseDown" || type === "mouseUp";
  const field = (name: keyof MouseInput, fallback?: number) =>
    checkNumber(`GamePlayer.send: event.${name}`, event[name] ?? fallback, RULES.finite);
  return {
    type,
    x: field("x"),
    y: field("y"),
    button: field("button", isButton ? 0 : -1),
    clicks: field("clicks", isButton ? 1 : 0),
    delta: field("delta", 0),
  };
}
