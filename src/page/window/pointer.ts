import type { CursorName } from "../../common/addon/display.js";
import type { MouseInput, TouchInput } from "../../common/addon/events.js";
import type { Event } from "../core/event.js";
import { fire } from "../core/event-target.js";
import { List } from "../core/expose.js";
import { global, page } from "../core/host.js";
import { MouseEvent, PointerEvent, TouchEvent, WheelEvent } from "../core/ui-events.js";
import { styleOf } from "../css/cascade.js";
import { boxOf } from "../css/layout.js";
import { type Element, parentOf } from "../dom/element.js";
import { tree } from "../dom/node.js";
import { marked } from "../dom/selectors.js";
import { attention, ifLive, isFocusable, moveFocus } from "../html/attention.js";
import type { Document } from "../html/document.js";

const MOUSE_ID = 1;
/** The bit in `buttons` of each `button`. */
const BITS = [1, 4, 2, 8, 16];
/** How far a finger may slide and still tap. */
const TAP_REACH = 10;
// prettier-ignore
const CURSORS: Record<string, CursorName> = {
  none: "none", pointer: "pointer", text: "text", crosshair: "crosshair", move: "move", "not-allowed": "not-allowed",
  grab: "pointer", grabbing: "move", "all-scroll": "move", "col-resize": "ew-resize", "row-resize": "ns-resize",
  "ew-resize": "ew-resize", "ns-resize": "ns-resize", "nwse-resize": "nwse-resize", "nesw-resize": "nesw-resize",
};

type Init = Record<string, unknown> & { x: number; y: number };

let buttons = 0;
let lastPlace: Init = { x: 0, y: 0 };
let cursor: CursorName = "default";
/** A cancelled `pointerdown` keeps the mouse events from following, until the button is up. */
let isMouseMuted = false;
const pressedOn = new Map<number, Element>();

const targetAt = ({ x, y }: Init) => (tree.document as Document).elementFromPoint(x, y) ?? undefined;

function lineage(element: Element | undefined): Element[] {
  return element ? [element, ...lineage(parentOf(element))] : [];
}

function send(target: Element, Type: typeof Event, type: string, init: Init, more?: object): boolean {
  const [{ x, y }, box] = [init, boxOf(target)];
  const place = { clientX: x, clientY: y, screenX: x, screenY: y, offsetX: x - box.x, offsetY: y - box.y };
  const isLocal = /(enter|leave)$/.test(type);
  const common = { bubbles: !isLocal, cancelable: !isLocal, composed: true, view: global };
  return fire(target, new Type(type, { ...common, ...init, ...place, ...more }));
}

function hover(to: Element | undefined, init: Init): void {
  const from = ifLive(marked.hover);
  if (from === to) return;
  marked.hover = to;
  tree.revision++;
  const [left, entered] = [lineage(from), lineage(to)];
  for (const [prefix, Type, button] of [["pointer", PointerEvent, -1] as const, ["mouse", MouseEvent, 0] as const]) {
    const tell = (targets: Element[], type: string, relatedTarget?: Element) =>
      targets.forEach((target) => send(target, Type, prefix + type, init, { relatedTarget, button }));
    tell(left.slice(0, 1), "out", to);
    tell(
      left.filter((element) => !entered.includes(element)),
      "leave",
      to,
    );
    tell(entered.slice(0, 1), "over", from);
    tell(entered.filter((element) => !left.includes(element)).reverse(), "enter", from);
  }
}

function endCapture(pointerId: number, init: Init): void {
  const captor = attention.captures.get(pointerId);
  attention.captures.delete(pointerId);
  if (captor) send(captor, PointerEvent, "lostpointercapture", init);
}

export function mouseInput(input: MouseInput): void {
  const { type, button, clicks } = input;
  const before = buttons;
  if (type === "mouseDown") buttons |= BITS[button];
  else if (type === "mouseUp") buttons &= ~BITS[button];
  const pointer = { pointerId: MOUSE_ID, pointerType: "mouse", isPrimary: true, pressure: buttons ? 0.5 : 0 };
  const init = (lastPlace = { ...input, ...pointer, buttons, button: Math.max(button, 0), which: button + 1 });
  const target = ifLive(attention.locked) ?? ifLive(attention.captures.get(MOUSE_ID)) ?? targetAt(init);
  if (!target) return;
  hover(target, init);
  if (type === "mouseWheel") {
    const { delta, deltaX } = input;
    const wheel = {
      deltaY: 0 - delta,
      deltaX,
      wheelDelta: delta || 0 - deltaX,
      wheelDeltaY: delta,
      wheelDeltaX: 0 - deltaX,
    };
    return void send(target, WheelEvent, "wheel", init, wheel);
  }
  // A second button that joins the first is only a move of the pointer.
  const change = type === "mouseDown" && !before ? "down" : type === "mouseUp" && !buttons ? "up" : "move";
  const proceeds = send(target, PointerEvent, `pointer${change}`, init, { button });
  if (change === "down") isMouseMuted = !proceeds;
  const follows = isMouseMuted || send(target, MouseEvent, type.toLowerCase(), init, { detail: clicks });
  if (type === "mouseDown") {
    pressedOn.set(button, target);
    if (follows) moveFocus(lineage(target).find(isFocusable));
    if (button === 2) send(target, PointerEvent, "contextmenu", init);
  } else if (type === "mouseUp") {
    if (change === "up") endCapture(MOUSE_ID, init);
    isMouseMuted &&= change !== "up";
    const pressed = pressedOn.get(button);
    const clicked = lineage(target).find((element) => element.contains(pressed ?? null));
    pressedOn.delete(button);
    if (clicked) send(clicked, PointerEvent, button === 0 ? "click" : "auxclick", init, { detail: clicks });
    if (clicked && button === 0 && clicks === 2) send(clicked, MouseEvent, "dblclick", init, { detail: clicks });
  }
}

export const mouseLeft = (): void => hover(undefined, lastPlace);

const fingers = new Map<
  number,
  { target: Element; start: TouchInput; touch: object; isPrimary: boolean; taps: boolean }
>();

export function touchInput(input: TouchInput): void {
  const { type, x, y } = input;
  const target = fingers.get(input.pointerId)?.target ?? (type === "touchDown" ? targetAt({ x, y }) : undefined);
  if (!target) return;
  const touch = {
    identifier: input.pointerId,
    target,
    clientX: x,
    clientY: y,
    pageX: x,
    pageY: y,
    screenX: x,
    screenY: y,
  };
  const isPrimary = fingers.size === 0;
  const finger = { target, start: input, isPrimary, taps: isPrimary, ...fingers.get(input.pointerId), touch };
  finger.taps &&= Math.hypot(x - finger.start.x, y - finger.start.y) <= TAP_REACH;
  const isUp = type === "touchUp";
  if (isUp) fingers.delete(input.pointerId);
  else fingers.set(input.pointerId, finger);
  const pointerId = input.pointerId + MOUSE_ID + 1;
  const state = { buttons: Number(!isUp), button: type === "touchMove" ? -1 : 0, pressure: isUp ? 0 : 0.5 };
  const init = { x, y, pointerId, pointerType: "touch", isPrimary: finger.isPrimary, ...state };
  const captor = ifLive(attention.captures.get(pointerId)) ?? target;
  const before = { touchDown: ["over", "enter", "down"], touchMove: ["move"], touchUp: ["up", "out", "leave"] }[type];
  for (const name of before) send(captor, PointerEvent, `pointer${name}`, init);
  if (isUp) endCapture(pointerId, init);
  const touches = (all: { touch: object }[]) => List.from(all, (each) => each.touch);
  const name = { touchDown: "touchstart", touchMove: "touchmove", touchUp: "touchend" }[type];
  const proceeds = send(target, TouchEvent, name, init, {
    touches: touches([...fingers.values()]),
    targetTouches: touches([...fingers.values()].filter((other) => other.target === target)),
    changedTouches: touches([finger]),
  });
  finger.taps &&= proceeds;
  if (!isUp || !finger.taps) return;
  for (const mouse of ["mousedown", "mouseup"]) send(target, MouseEvent, mouse, init, { detail: 1 });
  send(target, PointerEvent, "click", init, { detail: 1 });
}

export function updateCursor(): void {
  const over = ifLive(marked.hover);
  const name = (over && styleOf(over).cursor?.split(",").at(-1)?.trim()) ?? "";
  const wanted = Object.hasOwn(CURSORS, name) ? CURSORS[name] : "default";
  if (wanted !== cursor) page.display.setCursor((cursor = wanted));
}
