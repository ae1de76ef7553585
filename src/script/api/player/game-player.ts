import { animationTime } from "../animation/stopwatch.js";
import { getListener, setListener } from "../audio/listener.js";
import * as check from "../core/checks.js";
import { host, warnOnce, world } from "../core/engine.js";
import { fileSource, memorySource } from "../files/sources.js";
import { createFont, hasFont } from "../skia/fonts.js";
import { Image } from "../images/image.js";
import type { OffscreenCanvas } from "../images/offscreen-canvas.js";
import { type PickedObject, pickObject } from "../rays/picking.js";
import type { Object3D } from "../scene/object3d.js";
import { addListener, type CallbackName, type Callbacks, removeListener } from "./callbacks.js";
import { type GameGamepad, getGamepads } from "./gamepads.js";
import { isFocused, isKeyDown, isPointerLocked, setPointerLock } from "./input.js";
import { type GameStats, readStats } from "./stats.js";
import { GameStorage } from "./storage.js";
import { cursor, type GameCursor, icon, setCursor, setIcon, setSize } from "./window.js";

const MAX_TIME_SCALE = 100;

/** The window that the game plays in. */
class GamePlayer {
  /** A switch from Three.V8, which this engine has no need of: `pickObject` always works. Default false. */
  picking = false;

  /** Values that this game keeps from one run to the next. */
  readonly storage = new GameStorage();

  #shortcuts = true;

  /** In the units of mouse positions, which on a HiDPI screen are larger than pixels. */
  get width(): number {
    return host.display.size().width;
  }

  /** In the units of mouse positions. */
  get height(): number {
    return host.display.size().height;
  }

  /** How many pixels make one unit of `width` and `height`. */
  get pixelRatio(): number {
    return host.display.size().pixelRatio;
  }

  /** The window's title. */
  get title(): string {
    return host.title;
  }
  set title(title: string) {
    host.title = check.string("gamePlayer.title", "the value", title);
  }

  /** Whether the window fills the screen. */
  get fullscreen(): boolean {
    return host.devices.isFullscreen;
  }
  set fullscreen(value: boolean) {
    const fullscreen = check.boolean("gamePlayer.fullscreen", "the value", value);
    if (fullscreen !== host.devices.isFullscreen) host.devices.setFullscreen(fullscreen);
  }

  /**
   * Asks for a window of this size, in the units of `width` and `height` and of up to 8192 pixels each way. The system
   * may grant it later, or give another; `render` is told. In fullscreen, it is the size to come back to.
   */
  setSize(width: number, height: number): void {
    setSize(width, height);
  }

  /**
   * How the pointer looks: a name from CSS, such as "pointer", "crosshair" or "none"; a picture whose top left pixel
   * points; or `{ image, x, y }`. A picture is taken as it is then. Default "default".
   */
  get cursor(): GameCursor {
    return cursor;
  }
  set cursor(value: GameCursor) {
    setCursor(value);
  }

  /** The window's icon, of up to 1024 pixels each way, taken as it is then. Default null, which is the system's. */
  get icon(): Image | OffscreenCanvas | null {
    return icon;
  }
  set icon(value: Image | OffscreenCanvas | null) {
    setIcon(value);
  }

  /** Whether the window has the keyboard. `OnFocusChange` tells when it changes. True without a window. */
  get focused(): boolean {
    return isFocused;
  }

  /**
   * Whether the pointer is hidden and held in the window, so that `movementX` and `movementY` never meet an edge. The
   * GUI then gets no mouse. It turns false when the window loses the keyboard. Default false.
   */
  get pointerLock(): boolean {
    return isPointerLocked;
  }
  set pointerLock(locked: boolean) {
    setPointerLock(check.boolean("gamePlayer.pointerLock", "the value", locked));
  }

  /**
   * False turns off every shortcut that could change the picture, to compare with. Those that are taken while a model
   * loads stay in the models that were loaded before. Default true.
   */
  get shortcuts(): boolean {
    return this.#shortcuts;
  }
  set shortcuts(takes: boolean) {
    world.takeShortcuts((this.#shortcuts = check.boolean("gamePlayer.shortcuts", "the value", takes)));
  }

  /**
   * How fast the game's time runs, from 0, which pauses it, to 100. It governs how often `update` runs, animations,
   * particles, shaders' `time`, tweens and coroutines, and not the GUI, sound, timers or `now()`. Default 1.
   */
  get timeScale(): number {
    return host.gameTime.scale;
  }
  set timeScale(scale: number) {
    host.gameTime.scale = check.amount("gamePlayer.timeScale", "the value", scale, MAX_TIME_SCALE);
  }

  /** The game's time in seconds. It follows `timeScale`, loses what `update` loses in a stall, and is one value a frame. */
  get time(): number {
    return animationTime() / 1000;
  }

  /** How far this frame is from the last `update` to the next, from 0 to 1: for drawing between them in slow motion. */
  get updateProgress(): number {
    return host.updateProgress();
  }

  /** The object that hears, with its right ear towards its +x. With null, the default, the main camera does. */
  get listener(): Object3D | null {
    return getListener();
  }
  set listener(object: Object3D | null) {
    setListener("gamePlayer.listener", object);
  }

  /** What follows `--` on the command line. */
  get args(): string[] {
    return [...host.args];
  }

  /** What the last finished frame cost. */
  get stats(): GameStats {
    return readStats();
  }

  /** Whether the key of this `code`, such as "KeyW" or "Space", is held. False while a text field has the keyboard. */
  isKeyDown(code: string): boolean {
    return isKeyDown(check.string("gamePlayer.isKeyDown", "code", code));
  }

  /** The connected gamepads as they are in this frame. The first call starts the search: they show from the next frame. */
  getGamepads(): GameGamepad[] {
    return getGamepads();
  }

  /** A picture of what has been drawn so far, in pixels. */
  screenshot(): Image {
    const { width, height } = host.display.frameSize();
    const image = new Image(width, height);
    host.display.readFrame(image.data);
    return image;
  }

  /**
   * The model at a point of the window, in the units of mouse positions, or null. It looks into the scene that was
   * last rendered to the window, from where the camera then stood.
   */
  pickObject(x: number, y: number): PickedObject | null {
    const where = "gamePlayer.pickObject";
    return pickObject(check.finite(where, "x", x), check.finite(where, "y", y));
  }

  /** Whether this script has loaded a font of that name. The built-in font does not count as "default". */
  hasFont(name: string): boolean {
    return hasFont(check.string("gamePlayer.hasFont", "name", name));
  }

  /** Loads a TTF, OTF, TTC (its first face), WOFF or WOFF2 font, which styles then name as their `fontFace`. */
  createFontFromFile(name: string, path: string): void {
    const where = "gamePlayer.createFontFromFile";
    createFont(check.string(where, "name", name), fileSource(where, "path", path));
  }

  /** As `createFontFromFile`, from a copy of the bytes. */
  createFontFromMemory(name: string, buffer: check.Bytes): void {
    const where = "gamePlayer.createFontFromMemory";
    createFont(check.string(where, "name", name), memorySource(where, "buffer", buffer));
  }

  /** Ends the game after this frame, with an exit status from 0 to 255. */
  quit(status = 0): void {
    host.quit(check.integer("gamePlayer.quit", "status", status, 0, 255));
  }

  /**
   * Takes a message, as Three.V8's hosts do. It knows `setPointerCapture` and `releasePointerCapture`, which have
   * nothing left to do: a drag that begins in the window always stays with it.
   */
  message(name: string, _text = ""): string {
    const isKnown = ["setPointerCapture", "releasePointerCapture"].includes(
      check.string("gamePlayer.message", "name", name),
    );
    if (!isKnown) warnOnce(`gamePlayer.message: nothing answers "${name}"`);
    return "";
  }

  /** As `setCallback`, but beside the callback and any other listeners, and before it. Libraries use this. */
  addListener<Name extends CallbackName>(name: Name, listener: Callbacks[Name]): void {
    addListener("gamePlayer.addListener", name, listener);
  }

  /** Undoes `addListener`. */
  removeListener<Name extends CallbackName>(name: Name, listener: Callbacks[Name]): void {
    removeListener("gamePlayer.removeListener", name, listener);
  }
}

/** The window that the game plays in. */
export const gamePlayer = new GamePlayer();
