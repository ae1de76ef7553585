// Decides whose each mouse and touch event is: an element's, a viewer's or the scene's.
import type { MouseInput } from "../../../common/addon/events.js";
import { IS_DISPOSED } from "../core/engine-object.js";
import { fire } from "./callback.js";
import { revision } from "./changes.js";
import type { UIElement } from "./element.js";
import { setFocus } from "./focus.js";
import { type Hit, hitAt, localPoint } from "./hit.js";
import { isReachable } from "./layer.js";
import { HOVER } from "./protocol.js";
import { type PointerInput, Press } from "./press.js";
import { turnWheel } from "./scrolling.js";
import { ViewerBox } from "./viewer.js";

/** A pointer that is down. It stays with what it hit, or with the scene if it hit nothing. */
interface Grab {
  readonly hit: Hit | undefined;
  readonly buttons: Set<number>;
  press?: Press;
}

const MOUSE = "mouse";
const VIEWER_CALLBACKS = {
  mouseDown: "onMouseDown",
  mouseUp: "onMouseUp",
  mouseMove: "onMouseMove",
  mouseWheel: "onMouseWheel",
  touchDown: "onTouchDown",
  touchUp: "onTouchUp",
  touchMove: "onTouchMove",
} as const;

const grabs = new Map<number | typeof MOUSE, Grab>();
let mouse: MouseInput | undefined;
let hovered: UIElement | undefined;
let hoverRevision = -1;

function hover(hit: Hit | undefined): void {
  const top = hit?.chain.at(-1);
  const next = top && isReachable(top) ? top : undefined;
  if (next !== hovered) {
    if (hovered && !hovered[IS_DISPOSED]) hovered[HOVER](false);
    hovered = next;
    hovered?.[HOVER](true);
  }
  hoverRevision = revision;
}

function tellViewer({ layer }: Hit, box: ViewerBox, { type, ...fields }: PointerInput): void {
  // Controls that saw a press need its end, even if the viewer has been hidden since.
  if (!isReachable(box) && type !== "mouseUp" && type !== "touchUp") return;
  fire(box.viewer, VIEWER_CALLBACKS[type], { ...fields, ...localPoint(layer, box, fields) } as never);
}

function tellElements(hit: Hit, grab: Grab | undefined, event: PointerInput, phase: string, button: number): void {
  if (event.type === "mouseWheel") {
    if (event.delta !== 0) turnWheel(hit.element, event.delta, event.shiftKey);
    if (event.deltaX !== 0) turnWheel(hit.element, -event.deltaX, true);
  } else if (phase === "Move") {
    if (grab) return grab.press?.move(event);
    for (const element of hit.chain) {
      const { x, y } = localPoint(hit.layer, element, event);
      if (isReachable(element)) fire(element, "onPointerMove", x, y);
    }
  } else if (grab && button === 0) {
    const { press } = grab;
    grab.press = undefined;
    if (phase === "Up") return press?.up(event);
    press?.cancel();
    // A second finger on what is already held would click it twice.
    const isHeld = [...grabs.values()].some((other) => other.press && other.hit?.chain.at(-1) === hit.chain.at(-1));
    if (!isHeld) (grab.press = new Press(hit, event)).down(event);
  }
}

/** Returns whether the GUI keeps the event. */
export function pointerInput(event: PointerInput): boolean {
  const [id, button] = "pointerId" in event ? [event.pointerId, 0] : ([MOUSE, event.button] as const);
  const phase = event.type.replace(/^mouse|^touch/, "");
  let grab = grabs.get(id);
  // The same button down twice means that its release was lost.
  if (phase === "Down" && grab?.buttons.has(button)) {
    grab.press?.cancel();
    grab = undefined;
  }
  const hit = grab ? grab.hit : hitAt(event);
  if (!("pointerId" in event)) {
    mouse = event;
    if (!grab) hover(hit);
  }
  if (phase === "Down") {
    grabs.set(id, (grab ??= { hit, buttons: new Set() }));
    grab.buttons.add(button);
    if (!hit || hit.element instanceof ViewerBox) setFocus(undefined);
  } else if (phase === "Up" && grab?.buttons.delete(button) && grab.buttons.size === 0) {
    grabs.delete(id);
    hoverRevision = -1;
  }
  if (!hit) return false;
  if (hit.element instanceof ViewerBox) tellViewer(hit, hit.element, event);
  else tellElements(hit, grab, event, phase, button);
  return true;
}

export function mouseLeft(): void {
  mouse = undefined;
  if (!grabs.has(MOUSE)) hover(undefined);
}

export function tickPointers(now: number): void {
  for (const { press } of grabs.values()) press?.tick(now);
  // Things may have moved under a mouse that has not.
  if (hoverRevision !== revision && !grabs.has(MOUSE)) hover(mouse && hitAt(mouse));
}
