import { basename, sep } from "node:path";
import { hasPart } from "../../../common/disk/parts.js";
import { GamePlayer } from "../player/game-player.js";
import type { PlayerHooks } from "../stage/hooks.js";
import { forDebugger } from "../context/inspector.js";
import type { PlayerOptions } from "../stage/options.js";
import { standardError } from "../process/output.js";
import { describeError } from "../errors/script-error.js";
import { loadBundler, type ScriptSource } from "../context/script-source.js";
import { errorScreen } from "./error-screen.js";
import { FileWatcher } from "./file-watcher.js";
import { filesBesideModel } from "./model-files.js";

export interface SessionOptions {
  /** Reloads when a source or an asset changes, and shows errors rather than ending. */
  watch: boolean;
  /** Hands source maps to a debugger. */
  inspect: boolean;
  /** False keeps a script that is dropped on the window from being played. */
  playsDropped?: boolean;
  /** A folder that gets the files that the script saves, and is searched before its own. */
  filesFolder?: string;
  /** Keeps a page's `<title>` off the window. */
  keepsTitle?: boolean;
}

/** The status with which a script is ended to make way for the next. No process can have it. */
const REPLACED = Number.MAX_SAFE_INTEGER;
const SCRIPT = /\.([cm]?[jt]s|html?)$/i;

/** A package has too many files to poll, and its manifest changes when it is installed. */
const isWorthWatching = (file: string) =>
  !file.includes(`${sep}node_modules${sep}`) || basename(file) === "package.json";

/** Plays a script, and in its place each that is dropped on the window or saved anew. */
export class Session {
  readonly player: GamePlayer;
  readonly #watcher: FileWatcher | undefined;
  readonly #warn: (line: string) => void;
  readonly #goodShaders: NonNullable<PlayerHooks["goodShaders"]> = new Map();
  #script: string;
  #isDue = true;
  #hasQuit = false;

  constructor(
    script: string,
    playerOptions: PlayerOptions,
    private readonly options: SessionOptions,
  ) {
    const hooks: PlayerHooks = {
      prepare: (path) => this.#prepare(path),
      filesFolder: options.filesFolder,
      goodShaders: options.watch ? this.#goodShaders : undefined,
      onFileNeeded: (file) => this.#watchAsset(file),
      onSourceNeeded: (file, signature) => void (isWorthWatching(file) && this.#watcher?.add(file, signature)),
      onReload: () => this.#replaceWith(this.#script),
      showsErrors: options.watch,
      inspect: options.inspect,
      keepsTitle: options.keepsTitle,
      onFileSaved: (file) => this.#watcher?.accept(file),
      onUnhandledDrop: (paths) => {
        const dropped = paths.find((path) => SCRIPT.test(path));
        // A recording is of one script.
        if (dropped && options.playsDropped !== false && !playerOptions.record && !playerOptions.replay)
          this.#replaceWith(dropped);
      },
    };
    this.#script = script;
    this.#warn = playerOptions.onWarn ?? standardError.writeLine;
    this.player = new GamePlayer(playerOptions, hooks);
    if (options.watch) this.#watcher = new FileWatcher(() => this.#replaceWith(this.#script));
  }

  /** Returns the exit status. The last script stays loaded, with its last frame. */
  async play(frames?: number): Promise<number> {
    let status = REPLACED;
    while (status === REPLACED && !this.#hasQuit) {
      await this.player.unload().catch((error: unknown) => this.#warn(describeError(error)));
      if (this.#hasQuit) break;
      this.#isDue = false;
      this.#watcher?.clear();
      try {
        await this.player.load(this.#script);
        status = this.player.exitStatus ?? (await this.player.play(frames));
      } catch (error) {
        if (!this.#watcher) throw error;
        status = await this.#show(describeError(error));
      }
    }
    return status === REPLACED ? 0 : status;
  }

  quit(): void {
    this.#hasQuit = true;
    this.player.quit();
  }

  close(): void {
    this.#watcher?.close();
    this.player.close();
  }

  #replaceWith(script: string): void {
    if (script !== this.#script) this.#goodShaders.clear();
    this.#script = script;
    this.#isDue = true;
    this.player.quit(REPLACED);
  }

  async #prepare(path: string): Promise<ScriptSource> {
    const watcher = this.#watcher;
    const source = await loadBundler().prepareScript(
      path,
      watcher && ((file, signature) => void (isWorthWatching(file) && watcher.add(file, signature))),
    );
    return this.options.inspect ? forDebugger(source) : source;
  }

  #watchAsset(file: string): void {
    if (this.#watcher?.add(file)) for (const part of filesBesideModel(file)) this.#watcher.add(part);
  }

  /** Shows a report until there is something else to play. */
  async #show(report: string): Promise<number> {
    this.#warn(report);
    if (this.#isDue || this.#hasQuit) return REPLACED;
    await this.player.loadSource(hasPart("gui") ? errorScreen(report) : "");
    return this.player.exitStatus ?? this.player.play();
  }
}
