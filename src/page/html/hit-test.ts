import { hasListener } from "../core/event-target.js";
import { styleOf } from "../css/cascade.js";
import { boxOf, canvases, stackingOf } from "../css/layout.js";
import { type Element, NAME } from "../dom/element.js";
import { compareOrder, IS_LIVE } from "../dom/node.js";

const PRESSES = ["click", "mousedown", "pointerdown", "touchstart", "wheel"];

/** The elements that have listened for a press. */
const listening = new Set<WeakRef<Element>>();
const known = new WeakSet<Element>();

export function noteListener(element: Element, type: string): void {
  if (!PRESSES.includes(type) || known.has(element)) return;
  known.add(element);
  listening.add(new WeakRef(element));
}

export const backToFront = <T extends Element>(elements: Iterable<T>): T[] =>
  [...elements].sort((a, b) => stackingOf(a) - stackingOf(b) || compareOrder(a, b));

export const isVisible = (element: Element): boolean => (styleOf(element).visibility ?? "visible") === "visible";

/**
 * The topmost canvas at a place, or an element over it that listens for presses, such as a "click to play" screen. Other
 * HTML is not painted, and so must not catch what the user aims at a canvas.
 */
export function elementAt(x: number, y: number): Element | undefined {
  const candidates = new Set(canvases);
  for (const reference of listening) {
    const element = reference.deref();
    if (!element) listening.delete(reference);
    else if (element[IS_LIVE] && element[NAME] !== "html" && PRESSES.some((type) => hasListener(element, type))) {
      candidates.add(element);
    }
  }
  const isHit = (element: Element) => {
    const box = boxOf(element);
    const isInside = x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
    return isInside && isVisible(element) && styleOf(element)["pointer-events"] !== "none";
  };
  return backToFront([...candidates].filter(isHit)).at(-1);
}
