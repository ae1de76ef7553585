import type { AudioOutput } from "./addon/audio.js";
import type { Addon, NativeDisplay } from "./addon/display.js";
import type { InputEvent } from "./addon/events.js";
import type { WebGLModule } from "./webgl-link.js";

/** The user's devices and saved values, for which a replay has stand-ins. */
export interface Devices {
  /** From the next frame on, gamepads send events. */
  watchGamepads(): void;
  setPointerLock(locked: boolean): void;
  readonly isFullscreen: boolean;
  setFullscreen(fullscreen: boolean): void;
  /** Asks for a window of this size, in the units of scripts. */
  setSize(width: number, height: number): void;
  /** JSON text, or undefined if the key has no value. */
  getStored(key: string): string | undefined;
  setStored(key: string, json: string | undefined): void;
}

/** What the host lends to the API, which runs inside each script's own context. */
export interface HostLink {
  readonly addon: Addon;
  readonly display: NativeDisplay;
  readonly devices: Devices;
  /** The folders that relative paths resolve against, best first. */
  readonly roots: readonly string[];
  /** What followed `--` on the command line. */
  readonly args: readonly string[];
  readonly audio: AudioOutput;
  /** Whether to draw each frame's figures over it. */
  readonly stats: boolean;
  /** Whether pictures must not depend on timing: with no window, with a fixed step, and in a replay. */
  readonly isRepeatable: boolean;
  /** Whether the antialiasing and the resolution that a script leaves unset follow the frame rate. */
  readonly choosesQuality: boolean;
  /** Under `--watch`, the sources of the shaders that last compiled, by kind. It outlasts the script. */
  readonly goodShaders: Map<string, (readonly string[])[]> | undefined;
  title: string;
  /** The script's clock in milliseconds, which `--fixed-step` drives. */
  now(): number;
  /** The time in the game's world, in milliseconds: `now` with its stalls cut out, times `scale`. */
  readonly gameTime: { scale: number; now(): number };
  /** How far the game's time is from the last `update` to the next, from 0 to 1. */
  updateProgress(): number;
  /** The real clock in milliseconds. */
  realTime(): number;
  /** The milliseconds that the host or the screen makes a frame last, which is 0 with no limit on the rate. */
  shortestFrame(): number;
  /** Writes a line to standard output. */
  print(line: string): void;
  /** Writes a line to standard error. */
  warn(line: string): void;
  /** Tells of a file that the script is about to read, or has looked for in vain. */
  fileNeeded(path: string): void;
  fileSaved(path: string): void;
  /** Hands back dropped files that the script has no callback for. */
  unhandledDrop(paths: readonly string[]): void;
  /** WebGL, in the script's realm. The first call loads it. */
  loadWebGL(): WebGLModule;
  /** Ends the game after this frame. */
  quit(status: number): void;
  /** Ends the game as an uncaught error does. */
  fail(error: unknown): void;
}

/** How the host drives the API. Whatever a script's callback throws passes through. */
export interface Runtime {
  /** The engine's classes, singletons and functions, for the host to make global. */
  readonly globals: Readonly<Record<string, unknown>>;
  /** Calls the script's `init`, and returns what it returns. */
  init(width: number, height: number): unknown;
  input(event: InputEvent): void;
  /** Calls the script's `update`. */
  update(seconds: number): void;
  /** Calls the script's `render`. Comes between the display's `beginFrame` and `present`. */
  frame(width: number, height: number, sizeChanged: boolean): void;
  /** Renders the next frames of a captured mix, with left and right interleaved. */
  readAudio(frames: number): Float32Array;
  /** Calls the script's `dispose`. */
  dispose(): void;
  /** Frees everything that the script made. */
  close(): void;
}

/** The exports of the API bundle (`index.ts`). */
export interface ApiModule {
  start(host: HostLink): Runtime;
}
