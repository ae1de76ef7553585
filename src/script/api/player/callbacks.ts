import type { CharInput, KeyInput, MouseInput, TouchInput } from "../../../common/addon/events.js";
import * as check from "../core/checks.js";
import { warnOnce } from "../core/engine.js";

export type GameMouseEvent = Omit<MouseInput, "type">;
export type GameKeyEvent = Omit<KeyInput, "type">;
export type GameCharEvent = Omit<CharInput, "type">;
export type GameTouchEvent = Omit<TouchInput, "type">;

/** What a script can register, by name. */
export interface Callbacks {
  /** Runs once, before the first frame. If it returns a promise, frames wait for it. */
  init(width: number, height: number): unknown;
  /** Runs 60 times a second of the game's time, which `timeScale` governs, before `render`. `seconds` is 1/60. */
  update(seconds: number): void;
  /** Runs for each frame. `sizeChanged` is true on the first too. */
  render(width: number, height: number, sizeChanged: boolean): void;
  /** Runs once when the game ends, for whatever reason. */
  dispose(): void;
  OnMouseDown(event: GameMouseEvent): void;
  OnMouseUp(event: GameMouseEvent): void;
  OnMouseMove(event: GameMouseEvent): void;
  OnMouseWheel(event: GameMouseEvent): void;
  /** Runs when a key goes down, and again with `repeat` while it is held. */
  OnKeyDown(event: GameKeyEvent): void;
  /** Runs when a key goes up, and for each held key when the window loses the keyboard. */
  OnKeyUp(event: GameKeyEvent): void;
  /** Runs for typed text, in any language. */
  OnChar(event: GameCharEvent): void;
  OnTouchDown(event: GameTouchEvent): void;
  OnTouchUp(event: GameTouchEvent): void;
  OnTouchMove(event: GameTouchEvent): void;
  /** Runs when files or folders are dropped on the window, with their absolute paths. */
  OnDrop(paths: string[]): void;
  /** Runs when the window loses the keyboard, and when it gets it back. */
  OnFocusChange(focused: boolean): void;
}

export type CallbackName = keyof Callbacks;
type Callback = (...args: unknown[]) => unknown;

const NAMES: readonly CallbackName[] = [
  "init",
  "update",
  "render",
  "dispose",
  "OnMouseDown",
  "OnMouseUp",
  "OnMouseMove",
  "OnMouseWheel",
  "OnKeyDown",
  "OnKeyUp",
  "OnChar",
  "OnTouchDown",
  "OnTouchUp",
  "OnTouchMove",
  "OnDrop",
  "OnFocusChange",
];

const callbacks = new Map<string, Callback>();
/** The lists are replaced and never changed, so a listener may add and remove others. */
const listeners = new Map<string, readonly Callback[]>();

function checkedName(where: string, name: string): string {
  // Three.V8 takes any name, so an unknown one cannot be an error.
  if (name === "message") warnOnce(`${where}: nothing calls "message": the link to Three.V8's editor is not built`);
  else if (!NAMES.includes(check.string(where, "name", name) as CallbackName)) {
    warnOnce(`${where}: nothing calls "${name}". The names are ${NAMES.join(", ")}`);
  }
  return name;
}

/** Registers a function for the player to call, in place of the one before. Null takes it away. */
export function setCallback<Name extends CallbackName>(name: Name, callback: Callbacks[Name] | null): void {
  checkedName("setCallback", name);
  if (callback === null) callbacks.delete(name);
  else callbacks.set(name, check.callable("setCallback", "callback", callback) as Callback);
}

export function addListener(where: string, name: string, listener: unknown): void {
  removeListener(where, name, listener);
  listeners.set(name, [...(listeners.get(name) ?? []), listener as Callback]);
}

export function removeListener(where: string, name: string, listener: unknown): void {
  const current = listeners.get(checkedName(where, name)) ?? [];
  check.callable(where, "listener", listener);
  listeners.set(
    name,
    current.filter((other) => other !== listener),
  );
}

export function isHandled(name: CallbackName): boolean {
  return callbacks.has(name) || Boolean(listeners.get(name)?.length);
}

/** Calls the listeners and then the callback, and returns what the callback returns. */
export function emit<Name extends CallbackName>(name: Name, ...args: Parameters<Callbacks[Name]>): unknown {
  for (const listener of listeners.get(name) ?? []) listener(...args);
  return callbacks.get(name)?.(...args);
}
