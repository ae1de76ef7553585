// Which element has the keyboard, the pointer or the whole screen.
import { Event } from "../core/event.js";
import { fire } from "../core/event-target.js";
import { nextTask, page } from "../core/host.js";
import { FocusEvent } from "../core/ui-events.js";
import { attribute, type Element, NAME } from "../dom/element.js";
import { IS_LIVE, tree } from "../dom/node.js";
import { marked } from "../dom/selectors.js";

export const attention = {
  hasFocus: true,
  locked: undefined as Element | undefined,
  /** By the id of the pointer. */
  captures: new Map<number, Element>(),
};

export const ifLive = (element: Element | undefined): Element | undefined => (element?.[IS_LIVE] ? element : undefined);

export const isFocusable = (element: Element): boolean =>
  element[IS_LIVE] &&
  (attribute(element, "tabindex") !== undefined || /^(a|button|input|select|textarea)$/.test(element[NAME]));

export function moveFocus(to: Element | undefined): void {
  const from = ifLive(marked.focus);
  if (from === to) return;
  const tell = (target: Element | undefined, types: string[], relatedTarget: Element | undefined) =>
    types.forEach((type, index) => target && fire(target, new FocusEvent(type, { relatedTarget, bubbles: index > 0 })));
  marked.focus = undefined;
  tell(from, ["blur", "focusout"], to);
  marked.focus = to;
  tree.revision++;
  tell(to, ["focus", "focusin"], from);
}

export async function lockPointer(element: Element | undefined): Promise<void> {
  await nextTask();
  if (attention.locked === element) return;
  attention.locked = element;
  page.devices.setPointerLock(element !== undefined);
  fire(tree.document, "pointerlockchange");
}

export async function fillScreen(element: Element | undefined): Promise<void> {
  await nextTask();
  const target = element ?? ifLive(marked.fullscreen) ?? tree.document;
  if (marked.fullscreen === element) return;
  marked.fullscreen = element;
  tree.revision++;
  page.devices.setFullscreen(element !== undefined);
  fire(target, new Event("fullscreenchange", { bubbles: true }));
}
