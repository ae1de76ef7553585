import { Event, eventClass, STATE } from "./event.js";

const MODIFIERS = { ctrlKey: false, shiftKey: false, altKey: false, metaKey: false };
const zeros = (names: string) => Object.fromEntries(names.split(" ").map((name) => [name, 0]));

export const UIEvent = eventClass(Event, { view: null, detail: 0, which: 0 });
export const FocusEvent = eventClass(UIEvent, { relatedTarget: null });
export const InputEvent = eventClass(UIEvent, { data: null, inputType: "", isComposing: false });
export const MouseEvent = eventClass(UIEvent, {
  ...MODIFIERS,
  ...zeros("screenX screenY clientX clientY offsetX offsetY movementX movementY button buttons"),
  relatedTarget: null,
});
export const PointerEvent = eventClass(MouseEvent, {
  ...zeros("pointerId pressure tangentialPressure tiltX tiltY twist"),
  ...{ width: 1, height: 1, pointerType: "", isPrimary: false },
});
export const WheelEvent = eventClass(
  MouseEvent,
  zeros("deltaX deltaY deltaZ deltaMode wheelDelta wheelDeltaX wheelDeltaY"),
);
export const DragEvent = eventClass(MouseEvent, { dataTransfer: null });
export const TouchEvent = eventClass(UIEvent, { ...MODIFIERS, touches: [], targetTouches: [], changedTouches: [] });
export const KeyboardEvent = eventClass(UIEvent, {
  ...MODIFIERS,
  ...zeros("location keyCode charCode"),
  ...{ key: "", code: "", repeat: false, isComposing: false },
});
export const GamepadEvent = eventClass(Event, { gamepad: null });
export const HashChangeEvent = eventClass(Event, { oldURL: "", newURL: "" });
export const PopStateEvent = eventClass(Event, { state: null });
export const MediaQueryListEvent = eventClass(Event, { media: "", matches: false });

// Nothing scrolls, so these are all one place.
for (const [alias, name] of Object.entries({
  pageX: "clientX",
  pageY: "clientY",
  x: "clientX",
  y: "clientY",
  layerX: "offsetX",
  layerY: "offsetY",
})) {
  Object.defineProperty(MouseEvent.prototype, alias, Object.getOwnPropertyDescriptor(MouseEvent.prototype, name) ?? {});
}

for (const { prototype } of [MouseEvent, KeyboardEvent]) {
  Object.assign(prototype, {
    getModifierState(this: Event, key: string) {
      return this[STATE].fields[`${key === "Control" ? "ctrl" : key.toLowerCase()}Key`] === true;
    },
  });
}

Object.assign(PointerEvent.prototype, {
  getCoalescedEvents(this: Event) {
    return [this];
  },
});

for (const target of [WheelEvent, WheelEvent.prototype]) {
  Object.assign(target, { DOM_DELTA_PIXEL: 0, DOM_DELTA_LINE: 1, DOM_DELTA_PAGE: 2 });
}

/** The types that have an `on…` property on elements, the document and the window. */
export const COMMON_EVENTS = `abort animationend auxclick beforeinput blur canplay canplaythrough change click contextmenu
  dblclick drag dragend dragenter dragleave dragover dragstart drop durationchange ended error focus fullscreenchange
  gotpointercapture input keydown keypress keyup load loadeddata loadedmetadata loadstart lostpointercapture mousedown
  mouseenter mouseleave mousemove mouseout mouseover mouseup pause play playing pointercancel pointerdown pointerenter
  pointerleave pointermove pointerout pointerover pointerup progress reset resize scroll seeked seeking select
  selectstart submit timeupdate toggle transitionend volumechange wheel`;

export const WINDOW_EVENTS = `beforeunload gamepadconnected gamepaddisconnected hashchange message messageerror offline
  online pagehide pageshow popstate storage unhandledrejection unload`;
