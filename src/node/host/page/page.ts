import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { DisplaySize } from "../../../common/addon/display.js";
import type { InputEvent } from "../../../common/addon/events.js";
import type { NativeWorld } from "../../../common/addon/world.js";
import { decodeText } from "../../../common/disk/decode-text.js";
import { explainingFailure } from "../../../common/disk/errors.js";
import { readRegularFile } from "../../../common/disk/find-file.js";
import type { PagePicture, PageRuntime } from "../../../common/page/link.js";
import { Site } from "../../../common/page/site.js";
import { defaultRoots } from "../context/script-source.js";
import type { LiveInput } from "../input/live-input.js";
import { nextTurn, nodeGlobal, realTime, sleep } from "../process/node-realm.js";
import type { Stage } from "../stage/stage.js";
import { GameClock } from "../time/clock.js";
import { Compositor } from "./compositor.js";
import { Images } from "./images.js";
import { Realm } from "./realm.js";

export interface PageSource {
  file: string;
  /** Its query and fragment. */
  suffix: string;
  root: string;
  html: string;
}

/** An error in a loop comes with every frame. */
const MOST_REPEATS = 3;
/** How often a page that is loading looks whether its window has been closed. */
const POLL_MILLISECONDS = 50;
/** Keeps a page that draws nothing, and has no screen to pace it, from taking a whole core. */
const IDLE_FRAME_MILLISECONDS = 4;

export function readPage(path: string, suffix: string, { settings: { root }, hooks }: Stage): PageSource {
  hooks.onFileNeeded?.(resolve(path));
  return explainingFailure(`cannot run ${path}`, () => {
    const html = decodeText(readRegularFile(path), path, () => {});
    // Modules go by their real paths, and so must the root that they lie in.
    const file = join(realpathSync(dirname(resolve(path))), basename(path));
    return {
      file,
      suffix,
      html,
      root: root === undefined ? (defaultRoots(file).at(-1) as string) : realpathSync(root),
    };
  });
}

/** One visit to one page. An error does not end it, but makes its status 1. */
export class Page {
  /** Set only where errors are shown in the window, by a source that does not bundle. */
  failure: Error | undefined;

  readonly #clock: GameClock;
  readonly #world: NativeWorld;
  readonly #compositor: Compositor;
  readonly #realm: Realm;
  readonly #runtime: PageRuntime;
  readonly #waitsForLoads: boolean;
  readonly #reports = new Map<string, number>();
  #state: "running" | "disposed" | "closed" = "running";
  #askedStatus: number | undefined;
  #size: DisplaySize;
  /** What has come while the page was loading, and is kept for the first frame. */
  #events: InputEvent[];
  #picture: PagePicture | undefined;
  #isShown = false;

  constructor(
    private readonly stage: Stage,
    private readonly source: PageSource,
    private readonly userInput: LiveInput,
  ) {
    const { settings, hooks, addon } = stage;
    const { file, root, suffix } = source;
    this.#clock = new GameClock(settings.fixedStep);
    this.#waitsForLoads = settings.headless || this.#clock.isFixed || settings.replay !== undefined;
    this.#events = stage.isFocused ? [] : [{ type: "blur" }];
    this.#size = stage.visibleSize() ?? { ...stage.display.size(), ...stage.sizeForInit() };
    const world = (this.#world = stage.display.createWorld());
    // Canvases bring their own antialiasing.
    world.setWindowSamples(0);
    this.#compositor = new Compositor(world);
    const images = new Images(world);
    const setting = {
      root,
      page: file,
      isInOrder: this.#clock.isFixed,
      inspect: hooks.inspect === true,
      seed: userInput.seed,
    };
    this.#realm = new Realm(setting, this.#clock, {
      url: new URL(new Site(root).urlOf(file) + suffix).href,
      isWorker: false,
      print: settings.onPrint,
      warn: settings.onWarn,
      watch: (path, signature) => (signature ? hooks.onSourceNeeded?.(path, signature) : hooks.onFileNeeded?.(path)),
      fault: (report, _, error) => this.#fault(report, error),
      decodeImage: (bytes) => images.decode(bytes),
      decodeImageNow: (bytes) => images.decodeNow(bytes),
      encodeImage: ({ data, width, height }, format) =>
        addon.encodeImage(new Uint8Array(data.buffer, data.byteOffset, data.length), width, height, format),
      readForeignBlob: () => undefined,
      close: () => this.quit(0),
    });
    this.#realm.addSource(file, source.html);
    this.#runtime = this.#realm.start((dom, link) =>
      dom.startPage({
        ...link,
        ...{ world, display: userInput.lendDisplay(), devices: userInput, audio: settings.audio },
        stats: settings.stats,
        realTime,
        allowsAntialias: settings.msaa !== 0,
        size: () => this.#size,
        setTitle: (title) => void (hooks.keepsTitle || (stage.title = title)),
        pathOf: (url) => this.#realm.fileOf(url),
        reload: () =>
          hooks.onReload ? hooks.onReload() : settings.onWarn("warning: this player cannot reload a page"),
      }),
    );
  }

  get context(): Record<string, unknown> {
    return this.#realm.context;
  }

  /** Set once the page or the user has asked to end. */
  get exitStatus(): number | undefined {
    return this.#askedStatus === 0 ? this.statusSoFar : this.#askedStatus;
  }

  get statusSoFar(): number {
    return this.#reports.size > 0 ? 1 : 0;
  }

  get isOver(): boolean {
    return this.#state !== "running" || this.#askedStatus !== undefined || this.failure !== undefined;
  }

  /** Runs the page's scripts, and waits for its `load` event. */
  async start(): Promise<void> {
    this.stage.hooks.onPage?.(this.context);
    let isLoaded = false;
    const loading = this.#runtime.open(this.source.html).catch((error: unknown) => this.fail(error));
    void loading.then(() => (isLoaded = true));
    await this.#staysClosable(async () => {
      while (!isLoaded && !this.isOver)
        await Promise.race([loading, this.#realm.tasks.settle(() => this.isOver).then(nextTurn)]);
    });
    await this.#settle();
  }

  /** Plays one frame. Returns whether it was drawn. */
  async frame(): Promise<boolean> {
    const { animationFrames, timers } = this.#realm;
    await this.#settle();
    if (this.isOver) return false;
    this.#poll();
    this.#deliver(this.userInput.due());
    this.input([...this.#events.splice(0), ...this.userInput.pollGamepads([this.source.root])]);
    this.#clock.beginFrame();
    const size = this.stage.visibleSize();
    const isSame = (["width", "height", "pixelWidth", "pixelHeight"] as const).every(
      (key) => size?.[key] === this.#size[key],
    );
    if (size && !isSame) this.#size = size;
    await timers.runDue();
    this.#realm.guard(() => this.#runtime.beginFrame());
    // What a change of size has set off, as a render of React's, is part of this frame.
    if (this.#clock.isFixed) await this.#settle();
    const isAnimating = !animationFrames.isEmpty;
    if (size && this.#state === "running") {
      await animationFrames.run(this.#clock.now());
      this.#takePicture();
      if (!this.stage.settings.headless) this.showFrame();
    }
    await (isAnimating || this.#clock.isFixed || !this.stage.settings.headless
      ? nextTurn()
      : sleep(IDLE_FRAME_MILLISECONDS));
    await this.#settle();
    this.userInput.endFrame();
    return size !== undefined;
  }

  /** Puts the last frame on the display. Without a window, that waits until somebody wants to see it. */
  showFrame(): void {
    // A page may draw and close itself between frames.
    if (!this.#picture || this.#askedStatus !== undefined) this.#takePicture();
    if (this.#isShown || !this.#picture || this.#state === "closed" || !this.stage.visibleSize()) return;
    this.#isShown = true;
    this.stage.display.beginFrame();
    this.#compositor.draw(this.#picture, this.#size);
    this.stage.display.present();
  }

  input(live: readonly InputEvent[]): void {
    this.#deliver(this.userInput.admit(live));
  }

  quitIfReplayed(): void {
    if (!this.userInput.hasRunOut) return;
    this.#deliver(this.userInput.due());
    this.quit(0);
  }

  readAudio(frames: number): Float32Array {
    return this.#runtime.readAudio(frames);
  }

  quit(status: number): void {
    this.#askedStatus ??= status;
    this.#realm.tasks.wake();
  }

  fail(thrown: unknown): void {
    this.#realm.uncaught(thrown);
  }

  dispose(): void {
    if (this.#state !== "running") return;
    this.#state = "disposed";
    this.#realm.guard(() => this.#runtime.unload());
    this.#realm.timers.close();
    this.#realm.tasks.close();
  }

  close(): void {
    this.dispose();
    if (this.#state === "closed") return;
    this.#state = "closed";
    this.userInput.close();
    this.stage.display.setCursor("default");
    this.#world.close();
    this.#realm.close();
  }

  #takePicture(): void {
    this.#realm.guard(() => (this.#picture = this.#runtime.endFrame()));
    this.#isShown = false;
  }

  #deliver(events: Iterable<InputEvent>): void {
    for (const event of events) if (this.#state === "running") this.#runtime.input(event);
  }

  #poll(): void {
    for (const event of this.stage.poll()) {
      if (event.type === "close") this.quit(0);
      else this.#events.push(event);
    }
  }

  async #settle(): Promise<void> {
    const { tasks } = this.#realm;
    if (this.#waitsForLoads && !tasks.isIdle) await this.#staysClosable(() => tasks.settle(() => this.isOver));
  }

  async #staysClosable(wait: () => Promise<void>): Promise<void> {
    const timer = nodeGlobal.setInterval(() => this.#state === "running" && this.#poll(), POLL_MILLISECONDS);
    try {
      await wait();
    } finally {
      nodeGlobal.clearInterval(timer);
    }
  }

  #fault(report: string, error: unknown): void {
    if (this.stage.hooks.showsErrors && (error as Error | undefined)?.name === "BundleError") {
      this.failure ??= error as Error;
      return this.#realm.tasks.wake();
    }
    const count = (this.#reports.get(report) ?? 0) + 1;
    if (count > 1 || this.#reports.size < 1000) this.#reports.set(report, count);
    const { onWarn } = this.stage.settings;
    if (count <= MOST_REPEATS) onWarn(count < MOST_REPEATS ? report : `${report}\n(It is not reported again.)`);
  }
}
