import { ErrorEvent, Event, PromiseRejectionEvent, STATE } from "./event.js";
import { domError, global, host } from "./host.js";

/** The method that gives the next target on an event's way up. */
export const EVENT_PARENT = Symbol("eventParent");
/** The method that hears of each listener that is added. */
export const LISTENED = Symbol("listened");

type Callback = ((event: Event) => unknown) | { handleEvent(event: Event): unknown };
type Options = boolean | null | { capture?: boolean; once?: boolean; passive?: boolean; signal?: Signal };
type Signal = EventTarget & { aborted: boolean };
type Handler = (...args: unknown[]) => unknown;

interface Listener {
  callback: Callback;
  capture: boolean;
  once: boolean;
  passive: boolean;
  isRemoved: boolean;
}

/** A list is replaced, never changed, so that a dispatch can go through it as it was. */
const listeners = new WeakMap<object, Map<string, readonly Listener[]>>();
const handlers = new WeakMap<object, Map<string, { value: unknown; listener: Callback }>>();

/** What `window.event` gives. */
export let currentEvent: Event | undefined;
let isReporting = false;

const isCapture = (options?: Options) => Boolean(typeof options === "object" ? options?.capture : options);

export const hasListener = (target: object, type: string): boolean => Boolean(listeners.get(target)?.get(type)?.length);

export function listen(target: object, type: string, callback: Callback, options?: Options): void {
  const { once = false, passive = false, signal } = typeof options === "object" && options ? options : {};
  const capture = isCapture(options);
  if (!callback || signal?.aborted) return;
  let byType = listeners.get(target);
  if (!byType) listeners.set(target, (byType = new Map()));
  const list = byType.get(type) ?? [];
  if (list.some((other) => other.callback === callback && other.capture === capture)) return;
  byType.set(type, [...list, { callback, capture, once, passive, isRemoved: false }]);
  if (signal) listen(signal, "abort", () => unlisten(target, type, callback, capture));
  (target as EventTarget)[LISTENED]?.(type);
}

export function unlisten(target: object, type: string, callback: Callback, capture = false): void {
  const list = listeners.get(target)?.get(type);
  const listener = list?.find((other) => other.callback === callback && other.capture === capture);
  if (!list || !listener) return;
  listener.isRemoved = true;
  listeners.get(target)?.set(type, list.toSpliced(list.indexOf(listener), 1));
}

/** Gives an error that no script caught to the `error` listeners, and then to the user. */
export function reportException(error: unknown): void {
  if (isReporting) return host.report(error);
  isReporting = true;
  try {
    const place = hasListener(global, "error") ? host.locate(error) : undefined;
    const init = { filename: place?.file, lineno: place?.line, colno: place?.column, error, cancelable: true };
    if (fire(global, new ErrorEvent("error", { ...init, message: `Uncaught ${textOf(error)}` }))) host.report(error);
  } finally {
    isReporting = false;
  }
}

function textOf(error: unknown): string {
  try {
    return String(error);
  } catch {
    return "exception";
  }
}

export function reportRejection(reason: unknown, promise: Promise<unknown>): void {
  const event = new PromiseRejectionEvent("unhandledrejection", { reason, promise, cancelable: true });
  if (fire(global, event)) host.report(reason);
}

/** Runs a script's callback, and reports what it throws. */
export function guard(task: () => unknown): void {
  try {
    task();
  } catch (error) {
    reportException(error);
  }
}

function invoke(target: object, event: Event, capture: boolean): void {
  const state = event[STATE];
  const list = state.isStopped ? undefined : listeners.get(target)?.get(state.type);
  if (!list) return;
  state.currentTarget = target;
  state.phase = target === state.path[0] ? 2 : capture ? 1 : 3;
  for (const listener of list) {
    if (listener.isRemoved || listener.capture !== capture) continue;
    const { callback } = listener;
    if (listener.once) unlisten(target, state.type, callback, capture);
    state.isPassive = listener.passive;
    guard(() => (typeof callback === "function" ? callback.call(target, event) : callback.handleEvent(event)));
    state.isPassive = false;
    if (state.isStoppedAtOnce) return;
  }
}

/** Returns false if a listener prevented the default. */
export function dispatch(target: object, event: Event): boolean {
  const state = event[STATE];
  const outer = currentEvent;
  const path = [];
  for (let next: object | undefined = target; next; next = (next as EventTarget)[EVENT_PARENT]?.(state.type)) {
    path.push(next);
  }
  Object.assign(state, { target, path });
  currentEvent = event;
  for (const next of path.toReversed()) invoke(next, event, true);
  for (const next of state.bubbles ? path : [target]) invoke(next, event, false);
  currentEvent = outer;
  Object.assign(state, { currentTarget: null, path: [], phase: 0, isStopped: false, isStoppedAtOnce: false });
  return !state.isCancelled;
}

/** Sends one of the platform's own events. Returns false if a listener prevented the default. */
export function fire(target: object, what: Event | string): boolean {
  const event = typeof what === "string" ? new Event(what) : what;
  event[STATE].isTrusted = true;
  return dispatch(target, event);
}

export class EventTarget {
  [EVENT_PARENT]?(type: string): object | undefined;
  [LISTENED]?(type: string): void;

  // Called with no object, these are the global one's.
  addEventListener(type: string, callback: Callback, options?: Options): void {
    listen(this ?? global, String(type), callback, options);
  }

  removeEventListener(type: string, callback: Callback, options?: Options): void {
    unlisten(this ?? global, String(type), callback, isCapture(options));
  }

  dispatchEvent(event: Event): boolean {
    if (!(event instanceof Event)) throw new TypeError("dispatchEvent: the argument must be an Event");
    if (event[STATE].path.length > 0) throw domError("InvalidStateError", "The event is being dispatched already");
    event[STATE].isTrusted = false;
    return dispatch(this ?? global, event);
  }
}

export const handlerOf = (target: object, type: string): unknown => handlers.get(target)?.get(type)?.value ?? null;

/** Sets a property such as `onload`, which keeps its place among the listeners. */
export function setHandler(target: object, type: string, value: unknown): void {
  let byType = handlers.get(target);
  if (!byType) handlers.set(target, (byType = new Map()));
  const known = byType.get(type);
  if (typeof value !== "function") {
    if (known) unlisten(target, type, known.listener);
    byType.delete(type);
  } else if (known) {
    known.value = value;
  } else {
    const listener = (event: Event) => {
      const call = entry.value as Handler;
      if (target === global && type === "error" && event instanceof ErrorEvent) {
        const { message, filename, lineno, colno, error } = event[STATE].fields;
        if (call.call(target, message, filename, lineno, colno, error) === true) event.preventDefault();
      } else if (call.call(target, event) === false) event.preventDefault();
    };
    const entry = { value: value as unknown, listener };
    byType.set(type, entry);
    listen(target, type, listener);
  }
}

/** Defines `onload` and the like, for types that are parted by spaces. */
export function defineHandlers(prototype: object, types: string): void {
  for (const type of types.trim().split(/\s+/)) {
    Object.defineProperty(prototype, `on${type}`, {
      get(this: object | undefined) {
        return handlerOf(this ?? global, type);
      },
      set(this: object | undefined, value: unknown) {
        setHandler(this ?? global, type, value);
      },
      enumerable: true,
      configurable: true,
    });
  }
}
