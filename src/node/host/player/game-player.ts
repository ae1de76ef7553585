import { imageFormatOf } from "../../../common/disk/image-format.js";
import { splitPagePath } from "../../../common/page/site.js";
import type { Page } from "../page/page.js";
import { captureAudio, type CapturedAudio } from "../stage/audio-capture.js";
import { FramePacer } from "../time/frame-pacer.js";
import { Game } from "./game.js";
import type { PlayerHooks } from "../stage/hooks.js";
import { nextTurn } from "../process/node-realm.js";
import { openInput } from "./open-input.js";
import { checkNumber, checkType, RULES, type PlayerOptions } from "../stage/options.js";
import { readPicture, type Picture } from "../stage/picture.js";
import type { Recording } from "../recording/format.js";
import { settleWithReplay } from "../recording/replay.js";
import { writeScreenshot } from "../stage/screenshot-file.js";
import { defaultRoots, loadBundler, type ScriptSource } from "../context/script-source.js";
import { completeEvent, type SentEvent } from "../input/sent-event.js";
import { Stage } from "../stage/stage.js";

/**
 * Plays game scripts, one after another, in a window or without one.
 *
 * An error that a script does not catch ends it: its `dispose` runs, and the `load`, `step` or `play` under way rejects
 * with that error. One that arises between such calls is thrown by the next, or by `close`.
 */
export class GamePlayer {
  readonly #stage: Stage;
  readonly #recording: Recording | undefined;
  #game: Game | Page | undefined;
  #exitStatus: number | undefined;
  /** The method whose promise is still pending. */
  #busyWith: string | undefined;
  #closed = false;

  /** Opens the window, or the context without one. Throws where there is no display or no driver. */
  constructor(options: PlayerOptions = {}, hooks: PlayerHooks = {}) {
    const { settings, recording } = settleWithReplay(options);
    this.#stage = new Stage(settings, hooks);
    this.#recording = recording;
  }

  /** The loaded script's global object. */
  get globals(): Record<string, unknown> {
    return this.#loadedGame("globals").context;
  }

  /** Undefined until the script calls `gamePlayer.quit`, the user closes the window, or `quit` is called. */
  get exitStatus(): number | undefined {
    return this.#game?.exitStatus ?? this.#exitStatus;
  }

  /**
   * Runs a .ts or .js file in place of the loaded script, bundled first if it needs it, and waits for its `init`. For an
   * .html page, whose name a query may follow, it waits for the `load` event.
   */
  async load(path: string): Promise<void> {
    checkType("GamePlayer.load: path", path, "string");
    const page = splitPagePath(path);
    if (page) return this.#loadPage(page.file, page.suffix);
    await this.#load("load", () => this.#stage.hooks.prepare?.(path) ?? loadBundler().prepareScript(path), path);
  }

  /** As `load`, for the text of a classic script. Its relative paths resolve against the current folder by default. */
  async loadSource(code: string): Promise<void> {
    checkType("GamePlayer.loadSource: code", code, "string");
    await this.#load("loadSource", () => Promise.resolve({ code, file: "<script>" }));
  }

  /** Runs the script's `dispose`, and frees all that it made. The window stays. */
  unload(): Promise<void> {
    return this.#exclusively("unload", () => this.#unload());
  }

  /** Plays `frames` frames as fast as they come, or fewer if the game quits. A minimised one is played but not drawn. */
  async step(frames = 1): Promise<void> {
    checkNumber("GamePlayer.step: frames", frames, RULES.countOrZero);
    await this.#drive("step", async (game) => {
      for (let played = 0; played < frames && !game.isOver; played++) await game.frame();
    });
  }

  /**
   * Plays at the pace of `fps` and `vsync` until the game quits or `frames` are drawn, and returns the exit status.
   * Without `frames`, a headless replay ends with its recording.
   */
  async play(frames = Infinity): Promise<number> {
    if (frames !== Infinity) checkNumber("GamePlayer.play: frames", frames, RULES.countOrZero);
    await this.#drive("play", async (game) => {
      const pacer = new FramePacer();
      const endsWithReplay = frames === Infinity && this.#stage.settings.headless;
      for (let drawn = 0; drawn < frames;) {
        if (endsWithReplay) game.quitIfReplayed();
        if (game.isOver) break;
        const drew = await game.frame();
        if (drew) drawn++;
        if (drawn < frames) await pacer.wait(this.#stage.frameRateLimit(drew), () => game.isOver);
      }
    });
    return this.exitStatus ?? (this.#game instanceof Game ? 0 : (this.#game?.statusSoFar ?? 0));
  }

  /** Ends the game after the frame under way, as `gamePlayer.quit` does. A script still being bundled never starts. */
  quit(status = 0): void {
    this.#exitStatus ??= checkNumber("GamePlayer.quit: status", status, RULES.countOrZero);
    this.#game?.quit(status);
  }

  /** Ends the loaded script as if it had thrown `error`. Returns false if there is none. */
  fail(error: unknown): boolean {
    this.#game?.fail(error);
    return this.#game !== undefined;
  }

  /** Hands an input event to the script at once. During a replay it is ignored, as all live input is. */
  send(event: SentEvent): void {
    this.#loadedGame("send").input([completeEvent(event)]);
  }

  /** Sets the size in the units that scripts see. Without a window, 0×0 acts as a minimised one. */
  resize(width: number, height: number): void {
    const stage = this.#openStage("resize");
    const rule = stage.settings.headless ? RULES.extentOrZero : RULES.extent;
    stage.display.resize(
      checkNumber("GamePlayer.resize: width", width, rule),
      checkNumber("GamePlayer.resize: height", height, rule),
    );
  }

  /** Waits until the GPU has drawn all that was asked of it. */
  finish(): void {
    this.#openStage("finish").display.finish();
  }

  /** The last frame. */
  readPixels(): Picture {
    const { display } = this.#openStage("readPixels");
    if (!(this.#game instanceof Game)) this.#game?.showFrame();
    return readPicture(display);
  }

  /** Plays the next `seconds` of the script's sound, and returns them. Needs the option `audio: "capture"`. */
  readAudio(seconds: number): CapturedAudio {
    const game = this.#loadedGame("readAudio");
    checkNumber("GamePlayer.readAudio: seconds", seconds, RULES.positive);
    return captureAudio(this.#stage.settings.audio, seconds, (frames) => game.readAudio(frames));
  }

  /** Saves the last frame: as JPEG or WebP if `path` ends so, and otherwise as PNG. The file is replaced atomically. */
  saveScreenshot(path: string): void {
    const { addon } = this.#openStage("saveScreenshot");
    const format = imageFormatOf(checkType("GamePlayer.saveScreenshot: path", path, "string")) ?? "png";
    const { width, height, data } = this.readPixels();
    writeScreenshot(path, addon.encodeImage(data, width, height, format));
  }

  /** Runs the script's `dispose` and closes the window. Twice is harmless. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    try {
      this.#discardGame();
    } finally {
      this.#stage.display.close();
    }
  }

  #openStage(method: string): Stage {
    if (this.#closed) throw new Error(`GamePlayer.${method}: the player is closed`);
    return this.#stage;
  }

  #loadedGame(method: string): Game | Page {
    this.#openStage(method);
    if (!this.#game) throw new Error(`GamePlayer.${method}: no script is loaded`);
    return this.#game;
  }

  async #exclusively(method: string, task: () => Promise<void>): Promise<void> {
    this.#openStage(method);
    if (this.#busyWith) throw new Error(`GamePlayer.${method}: ${this.#busyWith} has not finished; await it first`);
    this.#busyWith = method;
    try {
      await task();
    } finally {
      this.#busyWith = undefined;
    }
  }

  #drive(method: string, task: (game: Game | Page) => Promise<void>): Promise<void> {
    return this.#exclusively(method, async () => {
      const game = this.#loadedGame(method);
      await task(game);
      if (game.failure) await this.#unload();
    });
  }

  #load(method: string, prepare: () => Promise<ScriptSource>, path?: string): Promise<void> {
    return this.#exclusively(method, async () => {
      this.#exitStatus = undefined;
      // Prepared first, so that a script which does not bundle leaves the old one in place.
      const source = await prepare();
      await this.#unload();
      if (this.#closed || this.#exitStatus !== undefined) return;
      const { root } = this.#stage.settings;
      const roots = root === undefined && path !== undefined ? defaultRoots(path) : [root ?? process.cwd()];
      const { filesFolder } = this.#stage.hooks;
      if (filesFolder !== undefined && root === undefined) roots.unshift(filesFolder);
      const game = (this.#game = new Game(this.#stage, source, roots, openInput(this.#stage, this.#recording, path)));
      await game.start();
      if (game.failure) await this.#unload();
    });
  }

  #loadPage(path: string, suffix: string): Promise<void> {
    return this.#exclusively("load", async () => {
      this.#exitStatus = undefined;
      const { Page, readPage } = await import("../page/page.js");
      const source = readPage(path, suffix, this.#stage);
      await this.#unload();
      if (this.#closed || this.#exitStatus !== undefined) return;
      const page = (this.#game = new Page(this.#stage, source, openInput(this.#stage, this.#recording, path)));
      await page.start();
      if (page.failure) await this.#unload();
    });
  }

  async #unload(): Promise<void> {
    if (!this.#game) return;
    this.#game.dispose();
    // Node tells of a rejected promise, such as an async `dispose`'s, only at the end of the turn.
    await nextTurn();
    this.#discardGame();
  }

  #discardGame(): void {
    const game = this.#game;
    this.#game = undefined;
    game?.close();
    if (game?.failure) throw game.failure;
  }
}
