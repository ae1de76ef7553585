import { writeSync } from "node:fs";
import { pause } from "../../../common/platform/rename.js";
import { isWindowsConsole } from "../../../common/platform/shell.js";

const RETRY_MILLISECONDS = 2;

/**
 * Writes lines to a standard stream, and returns only when they are out: an exit then cuts nothing short, and a script
 * that prints faster than its reader reads is held back.
 */
class LineWriter {
  /** Whether the reader has gone, as `head` does. Later lines are dropped. */
  closed = false;
  /** Gets each line as well. */
  copyTo: ((line: string) => void) | undefined;
  #isConsole: boolean | undefined;

  constructor(private readonly descriptor: 1 | 2) {}

  readonly writeLine = (line: string): void => {
    this.copyTo?.(line);
    if ((this.#isConsole ??= isWindowsConsole(this.descriptor))) {
      return void process[this.descriptor === 1 ? "stdout" : "stderr"].write(`${line}\n`);
    }
    const bytes = Buffer.from(`${line}\n`);
    for (let written = 0; written < bytes.length && !this.closed;) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        // A pipe that some process has made non-blocking is full.
        const isFull = (error as NodeJS.ErrnoException).code === "EAGAIN";
        if (isFull) pause(RETRY_MILLISECONDS);
        else this.closed = true;
      }
    }
  };
}

export const standardOutput = new LineWriter(1);
export const standardError = new LineWriter(2);

/** A game's sockets and timers must not keep the process alive, but what Node still holds for a pipe must arrive. */
export async function exitWhenPrinted(status: number): Promise<never> {
  for (const name of ["stdout", "stderr"] as const) {
    try {
      if (process[name].writableLength > 0) await new Promise((resolve) => process[name].write("", resolve));
    } catch {
      // Node cannot make a stream of every handle that a program with no console is given.
    }
  }
  process.exit(status);
}
