import type * as engine from "../api/globals.js";
import {
  ViewMouseEvent,
  ViewTouchEvent,
  ViewWheelEvent,
  type HostMouseEvent,
  type HostTouchEvent,
  type ViewEvent,
  type ViewEventMap,
} from "./view-events.js";
import { ViewKeyEvent } from "./view-key-event.js";

declare const gamePlayer: typeof engine.gamePlayer;

type Listener = (event: never) => void;
type EventOf<Type extends string> = Type extends keyof ViewEventMap ? ViewEventMap[Type] : ViewEvent;

const LEFT = 0;
const RIGHT = 2;
/** Each button's bit in the DOM's `buttons`, where middle and right trade places. */
const BUTTON_BITS = [1, 4, 2, 8, 16];

/**
 * Turns the input of a rectangle into DOM-style events, and looks enough like an element for three's controls.
 * A subclass gives the size, and feeds input to the `handle…` methods.
 */
export abstract class ViewDispatcher {
  /** Controls write CSS here. It has no effect. */
  readonly style: Record<string, string> = {};

  private readonly listeners = new Map<string, Map<Listener, { once: boolean }>>();
  private readonly capturedPointers = new Set<number>();
  private readonly fingers = new Map<number, { last: HostTouchEvent; isPrimary: boolean }>();
  private connected = false;
  private buttons = 0;
  private previous?: HostMouseEvent;

  /** The width, in the units of the events' positions. */
  abstract get clientWidth(): number;
  /** The height, in the units of the events' positions. */
  abstract get clientHeight(): number;

  /** Starts feeding input. Called once, with the first listener, so that an unused view costs nothing. */
  protected abstract connect(): void;
  /** Asks for, or stops asking for, the input of a drag that leaves the rectangle. */
  protected abstract capture(captured: boolean): void;

  /** The view itself: controls listen on the document for the rest of a drag. */
  get ownerDocument(): this {
    return this;
  }

  /** The view itself, like `ownerDocument`. */
  getRootNode(): this {
    return this;
  }

  /** The view's rectangle, in the units of the events' positions. */
  getBoundingClientRect(): Record<"x" | "y" | "left" | "top" | "right" | "bottom" | "width" | "height", number> {
    const { clientWidth: width, clientHeight: height } = this;
    return { x: 0, y: 0, left: 0, top: 0, right: width, bottom: height, width, height };
  }

  /** Calls a listener for each event of a type, or with `once` for the next alone. Adding it twice changes nothing. */
  addEventListener<Type extends keyof ViewEventMap | (string & {})>(
    type: Type,
    listener: (event: EventOf<Type>) => void,
    options?: boolean | { once?: boolean; passive?: boolean; capture?: boolean },
  ): void {
    if (typeof listener !== "function") throw new TypeError("addEventListener: listener must be a function");
    if (!this.connected) this.start();
    const listeners = this.listeners.get(type) ?? new Map<Listener, { once: boolean }>();
    this.listeners.set(type, listeners);
    if (!listeners.has(listener)) listeners.set(listener, { once: typeof options === "object" && !!options?.once });
  }

  /** Stops calling a listener, even for an event that is being sent. */
  removeEventListener<Type extends keyof ViewEventMap | (string & {})>(
    type: Type,
    listener: (event: EventOf<Type>) => void,
  ): void {
    this.listeners.get(type)?.delete(listener);
  }

  /** Sends an event to the listeners of its type, in the order in which they were added. */
  dispatchEvent<Event extends ViewEvent>(event: Event): void {
    const listeners = this.listeners.get(event.type);
    if (!listeners) return;
    event.target = this;
    for (const [listener, { once }] of [...listeners]) {
      if (!listeners.has(listener)) continue;
      if (once) listeners.delete(listener);
      listener.call(this, event as never);
    }
  }

  /** Keeps a pointer's events coming while it is dragged outside the view, until its last button goes up. */
  setPointerCapture(pointerId = 1): void {
    if (this.capturedPointers.size === 0) this.capture(true);
    this.capturedPointers.add(pointerId);
  }

  /** Undoes `setPointerCapture`. */
  releasePointerCapture(pointerId = 1): void {
    if (this.capturedPointers.delete(pointerId) && this.capturedPointers.size === 0) this.capture(false);
  }

  /** Whether `setPointerCapture` is in force for a pointer. */
  hasPointerCapture(pointerId = 1): boolean {
    return this.capturedPointers.has(pointerId);
  }

  protected handleMouseDown(input: HostMouseEvent): void {
    const bit = BUTTON_BITS[input.button];
    const isFirst = (this.buttons & ~bit) === 0;
    this.buttons |= bit;
    const types = [isFirst ? "pointerdown" : "pointermove", "mousedown"];
    if (input.button === RIGHT) types.push("contextmenu");
    this.send(types, input);
  }

  protected handleMouseUp(input: HostMouseEvent): void {
    const bit = BUTTON_BITS[input.button];
    const isClick = input.button === LEFT && (this.buttons & bit) !== 0;
    this.buttons &= ~bit;
    const types = [this.buttons === 0 ? "pointerup" : "pointermove", "mouseup"];
    if (isClick) types.push("click");
    if (isClick && input.clicks === 2) types.push("dblclick");
    this.send(types, input);
    if (this.buttons === 0) this.releasePointerCapture();
  }

  protected handleMouseMove(input: HostMouseEvent): void {
    this.send(["pointermove", "mousemove"], { ...input, button: -1 });
  }

  protected handleMouseWheel(input: HostMouseEvent): void {
    this.dispatchEvent(new ViewWheelEvent(input, this.buttons));
  }

  protected handleTouchDown(input: HostTouchEvent): void {
    this.fingers.set(input.pointerId, { last: input, isPrimary: this.fingers.size === 0 });
    this.sendTouch("pointerdown", input);
  }

  protected handleTouchMove(input: HostTouchEvent): void {
    this.sendTouch("pointermove", input);
  }

  protected handleTouchUp(input: HostTouchEvent): void {
    const event = this.sendTouch("pointerup", input);
    this.fingers.delete(input.pointerId);
    if (event) this.releasePointerCapture(event.pointerId);
  }

  private start(): void {
    this.connected = true;
    this.connect();
    // Keys have no position, so every view gets the window's.
    gamePlayer.addListener("OnKeyDown", (input) => this.dispatchEvent(new ViewKeyEvent("keydown", input)));
    gamePlayer.addListener("OnKeyUp", (input) => this.dispatchEvent(new ViewKeyEvent("keyup", input)));
  }

  /** Sends nothing for a finger that came down elsewhere. */
  private sendTouch(type: string, input: HostTouchEvent): ViewTouchEvent | undefined {
    const finger = this.fingers.get(input.pointerId);
    if (!finger) return undefined;
    const event = new ViewTouchEvent(type, input, finger.last, finger.isPrimary);
    finger.last = { ...input };
    this.dispatchEvent(event);
    return event;
  }

  private send(types: string[], input: HostMouseEvent): void {
    const previous = this.previous ?? input;
    this.previous = { ...input };
    for (const type of types) {
      if (this.listeners.get(type)?.size) this.dispatchEvent(new ViewMouseEvent(type, input, previous, this.buttons));
    }
  }
}
