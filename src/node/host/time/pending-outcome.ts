import { nodeGlobal } from "../process/node-realm.js";

const PAUSE_MILLISECONDS = 16;

/** The outcome of a script's top level or its `init`, to be waited for in short pauses. */
export class PendingOutcome {
  isSettled = false;
  #wake: (() => void) | undefined;

  constructor(outcome: Promise<unknown>, onError: (error: unknown) => void) {
    void outcome.catch(onError).then(() => {
      this.isSettled = true;
      this.#wake?.();
    });
  }

  /**
   * Waits for about a frame, or until it settles. Returns true if instead the event loop ran empty, which takes
   * `keepAlive` to be off, and means that nothing is left that could settle it.
   */
  pause({ keepAlive }: { keepAlive: boolean }): Promise<boolean> {
    if (this.isSettled) return Promise.resolve(false);
    return new Promise((resolve) => {
      const end = (isStuck: boolean) => {
        nodeGlobal.clearTimeout(timer);
        nodeGlobal.process.off("beforeExit", onEmptyLoop);
        resolve(isStuck);
      };
      // Only new work makes Node go on after "beforeExit", and say it again when that is done.
      const onEmptyLoop = () => nodeGlobal.setImmediate(end, true);
      const timer = nodeGlobal.setTimeout(end, PAUSE_MILLISECONDS, false);
      if (!keepAlive) timer.unref();
      nodeGlobal.process.on("beforeExit", onEmptyLoop);
      this.#wake = () => end(false);
    });
  }
}
