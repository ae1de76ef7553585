import { defineConstants } from "./expose.js";
import { host } from "./host.js";

export const STATE = Symbol("state");

export type EventInit = Record<string, unknown> | undefined | null;

export interface EventState {
  type: string;
  bubbles: boolean;
  cancelable: boolean;
  composed: boolean;
  isTrusted: boolean;
  timeStamp: number;
  target: object | null;
  currentTarget: object | null;
  path: object[];
  phase: number;
  isCancelled: boolean;
  isStopped: boolean;
  isStoppedAtOnce: boolean;
  isPassive: boolean;
  /** The members that a subclass adds. */
  fields: Record<string, unknown>;
}

export class Event {
  declare readonly [STATE]: EventState;

  constructor(type: string, init?: EventInit) {
    if (type === undefined) throw new TypeError("An event needs a type");
    const state: EventState = {
      type: String(type),
      bubbles: Boolean(init?.bubbles),
      cancelable: Boolean(init?.cancelable),
      composed: Boolean(init?.composed),
      isTrusted: false,
      timeStamp: host.now(),
      target: null,
      currentTarget: null,
      path: [],
      phase: 0,
      isCancelled: false,
      isStopped: false,
      isStoppedAtOnce: false,
      isPassive: false,
      fields: {},
    };
    Object.defineProperty(this, STATE, { value: state });
  }

  get type() {
    return this[STATE].type;
  }
  get bubbles() {
    return this[STATE].bubbles;
  }
  get cancelable() {
    return this[STATE].cancelable;
  }
  get composed() {
    return this[STATE].composed;
  }
  get isTrusted() {
    return this[STATE].isTrusted;
  }
  get timeStamp() {
    return this[STATE].timeStamp;
  }
  get target() {
    return this[STATE].target;
  }
  get srcElement() {
    return this[STATE].target;
  }
  get currentTarget() {
    return this[STATE].currentTarget;
  }
  get eventPhase() {
    return this[STATE].phase;
  }
  get defaultPrevented() {
    return this[STATE].isCancelled;
  }
  get returnValue() {
    return !this[STATE].isCancelled;
  }
  set returnValue(value) {
    if (!value) this.preventDefault();
  }
  get cancelBubble() {
    return this[STATE].isStopped;
  }
  set cancelBubble(value) {
    if (value) this.stopPropagation();
  }

  composedPath(): object[] {
    return [...this[STATE].path];
  }

  preventDefault(): void {
    if (this[STATE].cancelable && !this[STATE].isPassive) this[STATE].isCancelled = true;
  }

  stopPropagation(): void {
    this[STATE].isStopped = true;
  }

  stopImmediatePropagation(): void {
    this[STATE].isStopped = this[STATE].isStoppedAtOnce = true;
  }

  initEvent(type: string, bubbles = false, cancelable = false): void {
    Object.assign(this[STATE], { type: String(type), bubbles, cancelable, isCancelled: false });
  }
}

defineConstants(Event, { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 });

/**
 * A kind of event whose members come from its constructor's second argument. As in a browser, they are enumerable
 * getters of the prototype: React Three Fiber copies them with `for…in`.
 */
export function eventClass(Base: typeof Event, defaults: Record<string, unknown>): typeof Event {
  const names = Object.keys(defaults);
  class Kind extends Base {
    constructor(type: string, init?: EventInit) {
      super(type, init);
      const { fields } = this[STATE];
      for (const name of names) fields[name] = init?.[name] === undefined ? defaults[name] : init[name];
    }
  }
  for (const name of names) {
    const get = function (this: Event) {
      return this[STATE].fields[name];
    };
    Object.defineProperty(Kind.prototype, name, { get, enumerable: true, configurable: true });
  }
  return Kind;
}

for (const name of Object.getOwnPropertyNames(Event.prototype)) {
  if (name !== "constructor") Object.defineProperty(Event.prototype, name, { enumerable: true });
}

export const CustomEvent = eventClass(Event, { detail: null });
export const ErrorEvent = eventClass(Event, { message: "", filename: "", lineno: 0, colno: 0, error: undefined });
export const PromiseRejectionEvent = eventClass(Event, { promise: undefined, reason: undefined });
export const ProgressEvent = eventClass(Event, { lengthComputable: false, loaded: 0, total: 0 });
export const MessageEvent = eventClass(Event, { data: null, origin: "", lastEventId: "", source: null, ports: [] });
export const WebGLContextEvent = eventClass(Event, { statusMessage: "" });

Object.assign(CustomEvent.prototype, {
  initCustomEvent(this: Event, type: string, bubbles: boolean, cancelable: boolean, detail: unknown) {
    this.initEvent(type, bubbles, cancelable);
    this[STATE].fields.detail = detail;
  },
});
