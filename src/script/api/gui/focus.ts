import { IS_DISPOSED } from "../core/engine-object.js";
import type { UIElement } from "./element.js";
import { BLUR, FOCUS, INVALIDATE } from "./protocol.js";

/** The element that gets the keys. It loses them once it is hidden, disabled or off the screen. */
export let focused: UIElement | undefined;

export function setFocus(element: UIElement | undefined): void {
  const before = focused;
  if (element === before) return;
  focused = element;
  if (before && !before[IS_DISPOSED]) {
    before[INVALIDATE]();
    before[BLUR]();
  }
  if (element && focused === element) {
    element[INVALIDATE]();
    element[FOCUS]();
  }
}
