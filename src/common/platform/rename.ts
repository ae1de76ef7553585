import { renameSync } from "node:fs";
import { isWindows, thisSystem } from "./system.js";

const BUSY = ["EPERM", "EACCES", "EBUSY"];
/** In milliseconds; about a second in all. */
const PAUSES = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** As `renameSync`. Windows refuses while either file is open, as a virus scanner has each new one, so there it tries again. */
export function rename(from: string, to: string, system = thisSystem, attempt = renameSync): void {
  for (const milliseconds of isWindows(system) ? PAUSES : []) {
    try {
      return attempt(from, to);
    } catch (error) {
      if (!BUSY.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      pause(milliseconds);
    }
  }
  attempt(from, to);
}
