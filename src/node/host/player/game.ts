import type { DisplaySize } from "../../../common/addon/display.js";
import type { InputEvent } from "../../../common/addon/events.js";
import type { Runtime } from "../../../common/link.js";
import type { WebGLModule } from "../../../common/webgl-link.js";
import { AnimationFrames } from "../time/animation-frames.js";
import { GameClock } from "../time/clock.js";
import { GameTime } from "../time/game-time.js";
import { createLink } from "./host-link.js";
import type { LiveInput } from "../input/live-input.js";
import { microtasksDone, nextTurn } from "../process/node-realm.js";
import { PendingOutcome } from "../time/pending-outcome.js";
import { seededRandom } from "../recording/seeded-random.js";
import { createScriptContext, evaluateBundle, runScript, startApi } from "../context/script-context.js";
import { describeError, explainError } from "../errors/script-error.js";
import { ScriptFetch } from "../context/script-fetch.js";
import type { ScriptSource } from "../context/script-source.js";
import { SourceLocator } from "../errors/source-locator.js";
import type { Stage } from "../stage/stage.js";
import { Timers } from "../time/timers.js";
import { catchUncaught } from "../errors/uncaught.js";
import { UPDATE_SECONDS, UpdateSchedule } from "../time/update-schedule.js";
import { installWebGlobals } from "../context/web-globals.js";

/** One run of one script, from its first line to its `dispose`. What it throws is kept in `failure`. */
export class Game {
  readonly context = createScriptContext();
  /** The first error that the script did not catch. */
  failure: Error | undefined;
  /** Set once the script or the user has asked to end. */
  exitStatus: number | undefined;

  readonly #clock: GameClock;
  readonly #time: GameTime;
  readonly #timers: Timers;
  readonly #updates: UpdateSchedule;
  readonly #animationFrames = new AnimationFrames();
  readonly #requests: ScriptFetch;
  readonly #locator: SourceLocator;
  readonly #runtime: Runtime;
  #state: "running" | "disposed" | "closed" = "running";
  #webgl: WebGLModule | undefined;
  #lastSize: DisplaySize | undefined;
  #hasPolled = false;

  constructor(
    private readonly stage: Stage,
    private readonly source: ScriptSource,
    private readonly roots: readonly string[],
    private readonly userInput: LiveInput,
  ) {
    if (userInput.seed !== undefined) (this.context.Math as Math).random = seededRandom(userInput.seed);
    this.#clock = new GameClock(stage.settings.fixedStep);
    this.#time = new GameTime(this.#clock);
    this.#timers = new Timers(this.#clock);
    this.#updates = new UpdateSchedule(this.#clock.isFixed);
    this.#locator = new SourceLocator(source);
    const link = createLink(stage, userInput, {
      roots,
      now: () => this.#clock.now(),
      gameTime: this.#time,
      updateProgress: () => this.#updates.progress,
      print: (line) => stage.settings.onPrint(this.#locator.rewrite(line)),
      warn: (line) => stage.settings.onWarn(this.#locator.rewrite(line)),
      quit: (status) => this.quit(status),
      fail: (error) => this.fail(error),
      loadWebGL: () => (this.#webgl ??= evaluateBundle(this.context, "webgl.cjs") as WebGLModule),
    });
    this.#requests = new ScriptFetch(this.context.Promise as PromiseConstructor, (task) => this.#guard(task), link);
    for (const warning of source.warnings ?? []) link.warn(`warning: ${warning}`);
    catchUncaught(this.context, link.fail);
    installWebGlobals(this.context, {
      timers: this.#timers,
      animationFrames: this.#animationFrames,
      fetch: this.#requests.fetch,
      print: link.print,
      warn: link.warn,
      guard: (task) => this.#guard(task),
    });
    this.#runtime = startApi(this.context, link, source);
  }

  /** Whether no further frame should begin. */
  get isOver(): boolean {
    return !this.#isAlive || this.exitStatus !== undefined;
  }

  get #isAlive(): boolean {
    return this.#state === "running" && !this.failure;
  }

  /** Runs the script and its `init`, and waits for that to finish. */
  async start(): Promise<void> {
    await this.#complete("the script", () => runScript(this.context, this.source));
    if (this.isOver) return nextTurn();
    await this.#complete("init", () => {
      const { width, height } = this.stage.sizeForInit();
      return this.#runtime.init(width, height);
    });
    await nextTurn();
  }

  /** Plays one frame in one turn of the event loop. Returns whether it was drawn. */
  async frame(): Promise<boolean> {
    // The window may have lost the keyboard before this script was there to hear of it.
    const missed: InputEvent[] = this.#hasPolled || this.stage.isFocused ? [] : [{ type: "blur" }];
    this.#hasPolled = true;
    const events = [...missed, ...this.stage.poll()];
    if (events.some((event) => event.type === "close")) this.quit(0);
    this.#deliver(this.userInput.due());
    this.input([...events.filter((event) => event.type !== "close"), ...this.userInput.pollGamepads(this.roots)]);
    this.#clock.beginFrame();
    this.#time.beginFrame();
    await this.#timers.runDue();
    this.#updates.beginFrame(this.#time.now(), this.#time.scale);
    while (!this.isOver && this.#time.scale > 0 && this.#updates.take()) {
      this.#guard(() => this.#runtime.update(UPDATE_SECONDS));
    }
    const drawn = await this.#draw((size) => this.#render(size));
    this.#time.endFrame();
    await nextTurn();
    this.userInput.endFrame();
    return drawn;
  }

  input(live: readonly InputEvent[]): void {
    this.#deliver(this.userInput.admit(live));
  }

  /** Ends the game if its replay has no frames left. What was recorded after the last of them still arrives. */
  quitIfReplayed(): void {
    if (!this.userInput.hasRunOut) return;
    this.#deliver(this.userInput.due());
    this.quit(0);
  }

  readAudio(frames: number): Float32Array {
    return this.#runtime.readAudio(frames);
  }

  quit(status: number): void {
    this.exitStatus ??= status;
  }

  fail(thrown: unknown): void {
    if (this.#state === "closed") return;
    const error = explainError(thrown, this.#locator);
    this.failure ??= error;
    if (error !== this.failure) this.stage.settings.onWarn(describeError(error));
  }

  /** Stops the timers and calls the script's `dispose`, once. */
  dispose(): void {
    if (this.#state !== "running") return;
    this.#state = "disposed";
    this.#timers.close();
    try {
      this.#runtime.dispose();
    } catch (error) {
      this.fail(error);
    }
  }

  /** Disposes, and frees all that the script made. */
  close(): void {
    this.dispose();
    if (this.#state === "closed") return;
    this.#state = "closed";
    this.userInput.close();
    this.#requests.close();
    this.#runtime.close();
  }

  #deliver(events: Iterable<InputEvent>): void {
    for (const event of events) this.#guard(() => this.#runtime.input(event));
  }

  #guard(task: () => void): void {
    if (!this.#isAlive) return;
    try {
      task();
    } catch (error) {
      this.fail(error);
    }
  }

  async #draw(render?: (size: DisplaySize) => void): Promise<boolean> {
    const size = this.#isAlive ? this.stage.visibleSize() : undefined;
    if (!size) return false;
    this.stage.display.beginFrame();
    if (!this.#animationFrames.isEmpty) await this.#animationFrames.run(this.#clock.now());
    this.#guard(() => render?.(size));
    if (this.#isAlive) this.stage.display.present();
    return true;
  }

  #render(size: DisplaySize): void {
    const last = this.#lastSize;
    this.#lastSize = size;
    const isSame = size.width === last?.width && size.height === last.height && size.pixelRatio === last.pixelRatio;
    this.#runtime.frame(size.width, size.height, !isSame);
  }

  /** Runs a part of the start, which may be async, to its end. */
  async #complete(name: string, part: () => unknown): Promise<void> {
    const promise = new Promise((resolve) => this.#guard(() => resolve(part())));
    const outcome = new PendingOutcome(promise, (error) => this.fail(error));
    await microtasksDone();
    if (!outcome.isSettled) await this.#timers.onRealTimeDuring(() => this.#waitFor(name, outcome));
  }

  /** Keeps the window closable, and lets the script await an animation frame. Input is dropped: it is not ready. */
  async #waitFor(name: string, outcome: PendingOutcome): Promise<void> {
    while (!this.isOver) {
      const isStuck = await outcome.pause({ keepAlive: !this.stage.settings.headless });
      if (outcome.isSettled || this.isOver) return;
      if (this.stage.poll().some((event) => event.type === "close")) this.quit(0);
      if (!this.#animationFrames.isEmpty) await this.#drawWhileWaiting();
      else if (isStuck) this.failure = new Error(`${name} waits for a promise that nothing is left to settle`);
    }
  }

  async #drawWhileWaiting(): Promise<void> {
    this.#time.beginFrame();
    await this.#draw();
    this.#time.endFrame();
  }
}
