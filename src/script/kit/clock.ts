declare function now(): number;

/** A stopwatch on `now()`, so it follows `--fixed-step` and not `timeScale`. */
export class Clock {
  /** When it last started, in milliseconds of `now()`. */
  startTime = 0;
  /** When it was last read, in milliseconds of `now()`. */
  oldTime = 0;
  /** The seconds that it had run when it was last read. */
  elapsedTime = 0;
  /** Whether it has started and not stopped. */
  running = false;

  /** @param autoStart Whether the first reading starts it. Default true. */
  constructor(public autoStart = true) {}

  /** Starts from zero. */
  start(): void {
    this.startTime = this.oldTime = now();
    this.elapsedTime = 0;
    this.running = true;
  }

  /** Stops until the next `start()`, and keeps the elapsed time. */
  stop(): void {
    this.getDelta();
    this.running = false;
    this.autoStart = false;
  }

  /** The seconds since it started. This is a reading, so `getDelta()` counts from here. */
  getElapsedTime(): number {
    this.getDelta();
    return this.elapsedTime;
  }

  /** The seconds since the last reading; 0 for the reading that starts it, and while it is stopped. */
  getDelta(): number {
    if (!this.running) {
      if (this.autoStart) this.start();
      return 0;
    }
    const time = now();
    const seconds = (time - this.oldTime) / 1000;
    this.oldTime = time;
    this.elapsedTime += seconds;
    return seconds;
  }
}
