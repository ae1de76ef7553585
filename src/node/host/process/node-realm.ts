import { runInThisContext } from "node:vm";

/**
 * Node's own global object. A test runner such as jest runs the host in a realm of its own, with a copy of `process`
 * that gets no events and a `require` that loads everything anew for each test file.
 */
export const nodeGlobal = runInThisContext("globalThis") as typeof globalThis;

/** Node's own `require`, relative to the folder of the built files. */
export const nodeRequire = nodeGlobal.process.getBuiltinModule("node:module").createRequire(__filename);

/** Resolves in the next turn of the event loop: after promises, due timers and I/O have had theirs. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => nodeGlobal.setImmediate(resolve));
}

/** Resolves once every promise reaction that can run has run, without a turn of the event loop. */
export async function microtasksDone(): Promise<void> {
  // A tick that is asked for from within a microtask comes after the whole queue.
  await Promise.resolve();
  await new Promise((resolve) => nodeGlobal.process.nextTick(resolve));
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => nodeGlobal.setTimeout(resolve, milliseconds));
}

/** The real clock, in milliseconds since the process began. */
export function realTime(): number {
  // The same clock as `performance.now()`, without the modules that `performance` loads.
  return nodeGlobal.process.uptime() * 1000;
}
