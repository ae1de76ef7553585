import { host, isOpen } from "../core/engine.js";

/** Calls into the script from the event loop, unless it has been unloaded. What it throws is the script's error. */
export function callBack(task: () => void): void {
  if (!isOpen) return;
  try {
    task();
  } catch (error) {
    host.fail(error);
  }
}

export function requireOpen(where: string): void {
  if (!isOpen) throw new Error(`${where}: the script has been unloaded`);
}
