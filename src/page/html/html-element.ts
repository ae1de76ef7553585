import { defineHandlers, dispatch, fire, guard, LISTENED, setHandler } from "../core/event-target.js";
import { List, mixInto } from "../core/expose.js";
import { DOMRect } from "../core/geometry.js";
import { global, host, page } from "../core/host.js";
import { COMMON_EVENTS, PointerEvent, WINDOW_EVENTS } from "../core/ui-events.js";
import { StyledElement } from "../css/inline-style.js";
import { boxOf, isPositioned, isShown } from "../css/layout.js";
import { CSSStyleSheet } from "../css/sheet.js";
import { ATTRIBUTE_CHANGED, attribute, Element, htmlClasses, NAME, otherClasses, parentOf } from "../dom/element.js";
import { reflect, SVG } from "../dom/element.js";
import { CONNECTED, IS_LIVE, tree } from "../dom/node.js";
import { marked } from "../dom/selectors.js";
import { elementById } from "../dom/traversal.js";
import { attention, fillScreen, isFocusable, lockPointer, moveFocus } from "./attention.js";
import { noteListener } from "./hit-test.js";

/** Lies between the window and its prototype's prototype, so that any global of a script's hides an element's id. */
export const namedElements: object = {};

/** The types whose attributes on `<body>` are the window's handlers. */
const ON_WINDOW = new Set(`${WINDOW_EVENTS} blur error focus load resize scroll`.split(/\s+/));

function publishId(id: string | undefined): void {
  if (!id || id in global) return;
  Object.defineProperty(namedElements, id, {
    get: () => elementById(tree.document, id) ?? undefined,
    set: (value) => Object.defineProperty(global, id, { value, writable: true, enumerable: true, configurable: true }),
    configurable: true,
  });
}

/** An attribute such as `onclick`, which is compiled when it is first called. */
function inlineHandler(element: Element, body: string): (this: unknown, event: unknown) => unknown {
  let compiled: ((event: unknown) => unknown) | undefined;
  return function (event) {
    const code = `(function () { with (document) with (this) return function (event) {${body}\n}; })`;
    compiled ??= (host.runClassic({ code, line: 0, column: 0 }, host.url) as () => typeof compiled).call(element);
    return compiled?.call(this, event);
  };
}

class Boxed extends Element {
  get clientWidth(): number {
    return this[NAME] === "html" ? page.size().width : Math.round(boxOf(this).width);
  }
  get clientHeight(): number {
    return this[NAME] === "html" ? page.size().height : Math.round(boxOf(this).height);
  }
  get scrollWidth(): number {
    return this.clientWidth;
  }
  get scrollHeight(): number {
    return this.clientHeight;
  }

  getBoundingClientRect(): DOMRect {
    return DOMRect.fromRect(boxOf(this));
  }

  getClientRects(): List<DOMRect> {
    return List.from(isShown(this) ? [this.getBoundingClientRect()] : []) as List<DOMRect>;
  }

  checkVisibility(): boolean {
    return isShown(this);
  }

  setPointerCapture(pointerId: number): void {
    if (attention.captures.get(pointerId) === this) return;
    attention.captures.set(pointerId, this);
    host.queueTask(() => fire(this, new PointerEvent("gotpointercapture", { pointerId, bubbles: true })));
  }

  releasePointerCapture(pointerId: number): void {
    if (!this.hasPointerCapture(pointerId)) return;
    attention.captures.delete(pointerId);
    host.queueTask(() => fire(this, new PointerEvent("lostpointercapture", { pointerId, bubbles: true })));
  }

  hasPointerCapture(pointerId: number): boolean {
    return attention.captures.get(pointerId) === this;
  }

  requestPointerLock(): Promise<void> {
    return lockPointer(this);
  }

  requestFullscreen(): Promise<void> {
    return fillScreen(this);
  }

  // Nothing overflows, so there is nowhere to scroll to.
  scroll(): void {}
  scrollTo(): void {}
  scrollBy(): void {}
  scrollIntoView(): void {}
}

mixInto(Boxed, Element);
Object.assign(Element.prototype, { clientLeft: 0, clientTop: 0, scrollLeft: 0, scrollTop: 0 });

/** What the elements of HTML and of SVG share. */
class PageElement extends StyledElement {
  override [ATTRIBUTE_CHANGED](name: string, value: string | null, oldValue: string | null): void {
    super[ATTRIBUTE_CHANGED](name, value, oldValue);
    if (name === "id" && this[IS_LIVE]) publishId(value ?? undefined);
    if (!name.startsWith("on")) return;
    const type = name.slice("on".length);
    const target = this[NAME] === "body" && this[IS_LIVE] && ON_WINDOW.has(type) ? global : this;
    setHandler(target, type, value === null ? null : inlineHandler(this, value));
  }

  override [CONNECTED](): void {
    publishId(attribute(this, "id"));
  }

  override [LISTENED](type: string): void {
    noteListener(this, type);
  }

  focus(): void {
    if (isFocusable(this)) moveFocus(this);
  }

  blur(): void {
    if (marked.focus === this) moveFocus(undefined);
  }
}

defineHandlers(PageElement.prototype, COMMON_EVENTS);
reflect(PageElement, "number", "tabIndex", -1);

/** The method that does what a click does by default. */
export const ACTIVATE = Symbol("activate");

export class HTMLElement extends PageElement {
  /** Comes before the `click` event, and returns what comes after it. */
  [ACTIVATE]?(): (wasCancelled: boolean) => void;

  get innerText(): string {
    return this.textContent ?? "";
  }
  set innerText(text) {
    this.textContent = text;
  }
  get offsetParent(): Element | null {
    if (!isShown(this) || /^(html|body)$/.test(this[NAME])) return null;
    let above = parentOf(this);
    while (above && above[NAME] !== "body" && !isPositioned(above)) above = parentOf(above);
    return above ?? null;
  }
  get offsetWidth(): number {
    return Math.round(boxOf(this).width);
  }
  get offsetHeight(): number {
    return Math.round(boxOf(this).height);
  }
  get offsetLeft(): number {
    return Math.round(boxOf(this).x - (this.offsetParent ? boxOf(this.offsetParent).x : 0));
  }
  get offsetTop(): number {
    return Math.round(boxOf(this).y - (this.offsetParent ? boxOf(this.offsetParent).y : 0));
  }

  click(): void {
    if (attribute(this, "disabled") !== undefined) return;
    const finish = this[ACTIVATE]?.();
    const proceeds = dispatch(this, new PointerEvent("click", { bubbles: true, cancelable: true, view: global }));
    guard(() => finish?.(!proceeds));
  }
}

reflect(HTMLElement, "text", "title lang dir nonce contentEditable inputMode");
reflect(HTMLElement, "flag", "hidden inert autofocus");

export class HTMLBodyElement extends HTMLElement {}

for (const type of ON_WINDOW) {
  Object.defineProperty(HTMLBodyElement.prototype, `on${type}`, {
    get: () => global[`on${type}`],
    set: (handler) => setHandler(global, type, handler),
    configurable: true,
  });
}

/** One class for all of SVG's tags, with what loaders of SVG files read. */
export class SVGElement extends PageElement {
  get viewportElement(): Element | null {
    let above = parentOf(this);
    while (above && above[NAME] !== "svg") above = parentOf(above);
    return above ?? null;
  }
  get sheet(): CSSStyleSheet | undefined {
    if (this[NAME] !== "style") return undefined;
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(this.textContent ?? "");
    return sheet;
  }

  getElementById(id: string): Element | null {
    return elementById(this, String(id));
  }
}

htmlClasses.set("", HTMLElement).set("body", HTMLBodyElement);
otherClasses.set(SVG, SVGElement);
