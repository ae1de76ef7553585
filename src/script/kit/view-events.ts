import type { ViewKeyEvent } from "./view-key-event.js";

/** What the host passes to `OnMouseDown` and its like. */
export interface HostMouseEvent {
  x: number;
  y: number;
  button: number;
  clicks: number;
  delta: number;
  deltaX?: number;
  shiftKey?: boolean;
  ctrlKey?: boolean;
  altKey?: boolean;
  metaKey?: boolean;
}

/** What the host passes to `OnTouchDown` and its like. */
export interface HostTouchEvent {
  pointerId: number;
  x: number;
  y: number;
}

/** What every event of a view has. */
export interface ViewEvent {
  type: string;
  /** The view that sent it. */
  target?: unknown;
}

/** A mouse or pointer event, with the DOM's names. Positions count from the top left of the view. */
export class ViewMouseEvent implements ViewEvent {
  readonly type: string;
  target?: unknown;
  readonly pointerId: number = 1;
  readonly pointerType: string = "mouse";
  readonly isPrimary: boolean = true;
  readonly x: number;
  readonly y: number;
  readonly clientX: number;
  readonly clientY: number;
  readonly pageX: number;
  readonly pageY: number;
  readonly offsetX: number;
  readonly offsetY: number;
  /** How far the pointer has moved to the right since the event before. */
  readonly movementX: number;
  /** How far the pointer has moved down since the event before. */
  readonly movementY: number;
  /** The button that changed: 0 left, 1 middle, 2 right, 3 and 4 the side buttons; -1 for none. */
  readonly button: number;
  /** The buttons that are held, summed: 1 left, 2 right, 4 middle, 8 and 16 the side buttons. */
  readonly buttons: number;
  /** 1 for a single click, 2 for a double click. */
  readonly detail: number;
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly metaKey: boolean;
  defaultPrevented = false;

  /** @internal */
  constructor(type: string, input: HostMouseEvent, previous: HostMouseEvent, buttons: number) {
    this.type = type;
    this.x = this.clientX = this.pageX = this.offsetX = input.x;
    this.y = this.clientY = this.pageY = this.offsetY = input.y;
    this.movementX = input.x - previous.x;
    this.movementY = input.y - previous.y;
    this.button = input.button;
    this.buttons = buttons;
    this.detail = input.clicks;
    this.shiftKey = input.shiftKey ?? false;
    this.ctrlKey = input.ctrlKey ?? false;
    this.altKey = input.altKey ?? false;
    this.metaKey = input.metaKey ?? false;
  }

  /** Sets `defaultPrevented`. A view has no default actions. */
  preventDefault(): void {
    this.defaultPrevented = true;
  }

  /** For code written for the DOM. A view has no parent for events to bubble to. */
  stopPropagation(): void {}
}

/** A turn of the wheel. */
export class ViewWheelEvent extends ViewMouseEvent {
  /** 120 for a notch to the right. */
  readonly deltaX: number;
  /** 120 for a notch towards the user. */
  readonly deltaY: number;
  /** Always 0: the deltas are in pixels. */
  readonly deltaMode: number = 0;

  /** @internal */
  constructor(input: HostMouseEvent, buttons: number) {
    super("wheel", input, input, buttons);
    this.deltaX = input.deltaX ?? 0;
    this.deltaY = 0 - input.delta;
  }
}

/** A pointer event of a finger. */
export class ViewTouchEvent extends ViewMouseEvent {
  /** 2 or more, since 1 is the mouse. */
  override readonly pointerId: number;
  override readonly pointerType: string = "touch";
  /** Whether the finger came down while no other was. */
  override readonly isPrimary: boolean;

  /** @internal */
  constructor(type: string, input: HostTouchEvent, previous: HostTouchEvent, isPrimary: boolean) {
    const button = type === "pointermove" ? -1 : 0;
    const asMouse = ({ x, y }: HostTouchEvent) => ({ x, y, button, clicks: 0, delta: 0 });
    super(type, asMouse(input), asMouse(previous), type === "pointerup" ? 0 : 1);
    this.pointerId = input.pointerId + 2;
    this.isPrimary = isPrimary;
  }
}

/** The events that a view sends. */
export interface ViewEventMap {
  /** A finger or the first button went down. Further buttons come as `pointermove`, as in the DOM. */
  pointerdown: ViewMouseEvent;
  pointermove: ViewMouseEvent;
  /** A finger or the last button went up. */
  pointerup: ViewMouseEvent;
  mousedown: ViewMouseEvent;
  mousemove: ViewMouseEvent;
  mouseup: ViewMouseEvent;
  /** The left button went down and up again. */
  click: ViewMouseEvent;
  dblclick: ViewMouseEvent;
  /** The right button went down. */
  contextmenu: ViewMouseEvent;
  wheel: ViewWheelEvent;
  keydown: ViewKeyEvent;
  keyup: ViewKeyEvent;
}
