import { Console } from "node:console";
import type { AnimationFrames } from "../time/animation-frames.js";
import { nodeGlobal, realTime } from "../process/node-realm.js";
import type { Timers } from "../time/timers.js";

/** What the web's globals need from the script that they serve. */
export interface WebServices {
  readonly timers: Timers;
  readonly animationFrames: AnimationFrames;
  readonly fetch: typeof fetch;
  print(line: string): void;
  warn(line: string): void;
  /** Runs `task` unless the script has ended. What it throws ends the script. */
  guard(task: () => void): void;
}

type Context = Record<string, unknown>;
type Callback = (...args: unknown[]) => unknown;

/** Node's own, fetched on first use since some of them load a whole HTTP client. */
const BORROWED = [
  ...["TextEncoder", "TextDecoder", "URL", "URLSearchParams", "structuredClone", "atob", "btoa", "crypto"],
  ...["Headers", "Request", "Response", "Blob", "FormData", "AbortController", "AbortSignal", "DOMException"],
  ...["Event", "EventTarget"],
];

/** Defines a global as the built-in ones are: not enumerable, and free to be overwritten. */
export function defineGlobal(context: Context, name: string, value: unknown): void {
  Object.defineProperty(context, name, { value, writable: true, configurable: true });
}

export function defineLazyGlobal(context: Context, name: string, make: () => unknown): void {
  const set = (value: unknown) => defineGlobal(context, name, value);
  const get = () => {
    set(make());
    return context[name];
  };
  Object.defineProperty(context, name, { get, set, configurable: true });
}

function createConsole(services: WebServices): Console {
  // A console that need not swallow its streams' errors calls nothing on them but `write`.
  const streamTo = (writeLine: (line: string) => void) =>
    ({ write: (text: string) => writeLine(text.replace(/\n$/, "")) }) as unknown as NodeJS.WritableStream;
  return new Console({
    stdout: streamTo((line) => services.print(line)),
    stderr: streamTo((line) => services.warn(line)),
    ignoreErrors: false,
    colorMode: false,
  });
}

function createSchedulers(services: WebServices): Record<string, Callback> {
  const { timers, animationFrames } = services;
  const guarded = (method: string, callback: unknown, ...bound: unknown[]) => {
    if (typeof callback !== "function") throw new TypeError(`${method}: callback must be a function`);
    return (...args: unknown[]) => services.guard(() => void (callback as Callback)(...bound, ...args));
  };
  return {
    setTimeout: (callback, delay, ...args) => timers.add(guarded("setTimeout", callback, ...args), delay, false),
    setInterval: (callback, delay, ...args) => timers.add(guarded("setInterval", callback, ...args), delay, true),
    clearTimeout: (id) => timers.remove(id),
    clearInterval: (id) => timers.remove(id),
    requestAnimationFrame: (callback) => animationFrames.request(guarded("requestAnimationFrame", callback)),
    cancelAnimationFrame: (id) => animationFrames.cancel(id),
    queueMicrotask: (callback) => nodeGlobal.queueMicrotask(guarded("queueMicrotask", callback)),
  };
}

/** Gives a fresh context the part of the web platform that games and their libraries expect. */
export function installWebGlobals(context: Context, services: WebServices): void {
  for (const [name, value] of Object.entries(createSchedulers(services))) defineGlobal(context, name, value);
  for (const name of BORROWED) defineLazyGlobal(context, name, () => Reflect.get(nodeGlobal, name));
  defineLazyGlobal(context, "console", () => createConsole(services));
  defineGlobal(context, "fetch", services.fetch);
  defineGlobal(context, "performance", { now: () => realTime(), timeOrigin: Date.now() - realTime() });
}
