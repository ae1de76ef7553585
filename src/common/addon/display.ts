import type { DisplayEvent, GamepadState, JoystickState } from "./events.js";
import type { NativeWorld } from "./world.js";

export interface DisplayOptions {
  headless: boolean;
  width: number;
  height: number;
  /** Pixels per unit without a window. A window takes its screen's. */
  pixelRatio: number;
  title: string;
  fullscreen: boolean;
  vsync: boolean;
  /** Samples a pixel; 0 is off. */
  msaa: number;
}

export interface DisplaySize {
  /** In the units that scripts see. Zero while minimised. */
  width: number;
  height: number;
  pixelWidth: number;
  pixelHeight: number;
  pixelRatio: number;
}

/** The pointers that the system has, by their names in CSS. */
export type CursorName =
  | "default"
  | "none"
  | "pointer"
  | "text"
  | "crosshair"
  | "ew-resize"
  | "ns-resize"
  | "nwse-resize"
  | "nesw-resize"
  | "move"
  | "not-allowed";

/** What a frame cost. */
export interface FrameStats {
  drawCalls: number;
  /** In all passes, shadows included. */
  triangles: number;
  /** What was sent to the GPU. */
  uploadedBytes: number;
  /** The engine's own time on the CPU, apart from the script's and the driver's. */
  engineMs: number;
  /** How much of the shadow maps was drawn again. */
  shadowTexels: number;
  /** How many meshes were skipped as hidden behind others. A group that is skipped whole counts whole, in view or not. */
  occluded: number;
  /** How many OpenGL objects the process holds. */
  glObjects: number;
}

/** A GL context and its frame, with or without a window. It outlives the scripts that draw on it. */
export interface NativeDisplay {
  pollEvents(): DisplayEvent[];
  /** The connected gamepads; none without a window. The first call may take long, to look for them. */
  readGamepads(): GamepadState[];
  /** The connected joysticks that `readGamepads` leaves out. */
  readUnknownJoysticks(): JoystickState[];
  /** Takes lines in the format of SDL's gamecontrollerdb.txt. A later line replaces an earlier one. */
  addGamepadMappings(lines: string): void;
  setCursor(name: CursorName): void;
  /** `pixels` is sRGB RGBA, top row first. `x` and `y` are the pixel that points. */
  setCursorPicture(pixels: Uint8Array, width: number, height: number, x: number, y: number): void;
  /** An empty picture brings back the system's icon. */
  setIcon(pixels: Uint8Array, width: number, height: number): void;
  /** Hides the pointer and holds it in the window, whenever that has the keyboard. */
  setPointerLock(locked: boolean): void;
  size(): DisplaySize;
  /** A fullscreen window takes the size when it leaves fullscreen. */
  resize(width: number, height: number): void;
  setTitle(title: string): void;
  setFullscreen(fullscreen: boolean): void;
  /** The system clipboard's text, or "" if it holds none. Without a window, the display has a clipboard of its own. */
  getClipboard(): string;
  setClipboard(text: string): void;
  /** Starts a black frame at the current size. */
  beginFrame(): void;
  /** Shows the frame. It can be read until the next one begins. */
  present(): void;
  /** Waits until the GPU has done all that was asked of it. */
  finish(): void;
  /** The size in pixels of the frame that `readFrame` reads. */
  frameSize(): { width: number; height: number };
  /** Fills `pixels` with what has been drawn: sRGB RGBA, top row first. */
  readFrame(pixels: Uint8Array): void;
  /** Of the last frame that was presented. */
  stats(): FrameStats;
  glError(): number;
  /** The driver's name and version. */
  driver(): string;
  /** Makes the engine state of one script. */
  createWorld(): NativeWorld;
  /** Twice is harmless; any other use afterwards throws. */
  close(): void;
}

export interface Addon {
  /** Where the addon keeps what is dear to work out, for the whole process. */
  setCacheFolder(folder: string): void;
  /**
   * From now on a crash in native code adds its cause and its stack to `file`, whose folder must exist, and says so on
   * standard error. On Windows a message box says so too, unless `dialogTitle` is empty.
   */
  logCrashesTo(file: string, dialogTitle: string): void;
  /** On Windows, shows a message box and waits for it. Elsewhere it does nothing. */
  showError(title: string, text: string): void;
  openDisplay(options: DisplayOptions): NativeDisplay;
  /** `pixels` is sRGB RGBA, top row first. */
  encodeImage(pixels: Uint8Array, width: number, height: number, format: "png" | "jpeg" | "webp"): Uint8Array;
}
