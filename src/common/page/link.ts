// What the host and dist/page.cjs agree on. The bundle is evaluated in the realm of each page and each worker.
import type { DisplaySize, NativeDisplay } from "../addon/display.js";
import type { InputEvent } from "../addon/events.js";
import type { NativeWorld } from "../addon/world.js";
import type { HostLink } from "../link.js";
import type { Pixels, WebGLModule } from "../webgl-link.js";

/** A file, as a web server would give it. */
export interface Resource {
  bytes: Uint8Array;
  type: string;
}

export interface ImportMap {
  imports: Record<string, string>;
  scopes: Record<string, Record<string, string>>;
}

/** A script's text, and the place in its file where that begins, counted from 0. */
export interface ScriptText {
  code: string;
  line: number;
  column: number;
}

export interface ModuleRequest {
  /** A URL, or a bare name that `base` imports. */
  specifier: string;
  base: string;
  /** For a module that is no file: one in the page itself, or at a `blob:` or `data:` URL. */
  text?: ScriptText;
  importMap: ImportMap;
}

/** What modules ask of the page that they run in. */
export interface ModuleServices {
  import(specifier: unknown, base: string): Promise<unknown>;
  resolve(specifier: string, base: string): string;
  addStyle(css: string, url: string): void;
}

/** A message as structured cloning takes it, with the `ArrayBuffer`s and Node's ports that move with it. */
export interface Parcel {
  data: unknown;
  transfer: unknown[];
}

export interface WorkerStart {
  url: string;
  /** For a `blob:` or `data:` URL. */
  code?: string;
  isModule: boolean;
  name: string;
}

export interface WorkerListener {
  message(data: unknown): void;
  /** Returns whether a listener has handled it. */
  error(message: string): boolean;
}

export interface WorkerHandle {
  post(parcel: Parcel): void;
  terminate(): void;
}

/** What the host lends to a page or a worker. */
export interface RealmLink {
  readonly url: string;
  readonly isClockFixed: boolean;
  now(): number;
  warn(line: string): void;
  /** Tells the user of an error that nothing has handled. */
  report(error: unknown): void;
  /** Where in the sources an error arose. */
  locate(error: unknown): { file: string; line: number; column: number } | undefined;
  /** Runs `task` in a later turn, and before the next frame. */
  queueTask(task: () => void): void;
  /** The outcome of work that takes real time, in a task. A run that must repeat waits for it before the next frame. */
  track<T>(work: Promise<T>): Promise<T>;
  /** Whether a URL is one of the page's own files, present or not. */
  isOwn(url: string): boolean;
  readOwn(url: string): Resource | undefined;
  /** What a worker's page knows by a `blob:` URL. */
  readForeignBlob(url: string): Resource | undefined;
  fetchRemote(url: string, init: RequestInit): Promise<Response>;
  /** For all formats but SVG. The pixels are not premultiplied. */
  decodeImage(bytes: Uint8Array): Promise<Pixels>;
  decodeImageNow(bytes: Uint8Array): Pixels;
  encodeImage(pixels: Pixels, format: "png" | "jpeg" | "webp"): Uint8Array;
  /** Throws what the script throws. */
  runClassic(text: ScriptText, url: string): unknown;
  /** Gives what runs the module, which resolves to its exports. */
  prepareModule(request: ModuleRequest): Promise<() => Promise<unknown>>;
  startWorker(start: WorkerStart, listener: WorkerListener): WorkerHandle;
  loadWebGL(): WebGLModule;
  /** One of Node's own globals. */
  borrow(name: string): unknown;
  /** Ends the page or the worker. */
  close(): void;
}

export interface PageLink extends RealmLink, Pick<HostLink, "devices" | "audio" | "stats" | "realTime"> {
  readonly display: NativeDisplay;
  readonly world: NativeWorld;
  /** False if the player was told to do without. */
  readonly allowsAntialias: boolean;
  /** Never 0×0. It is the same object until the size changes. */
  size(): Pick<DisplaySize, "width" | "height" | "pixelRatio">;
  setTitle(title: string): void;
  /** The file behind one of the page's own URLs. */
  pathOf(url: string): string | undefined;
  /** Starts the page again, if the player can. */
  reload(): void;
}

export interface WorkerLink extends RealmLink {
  readonly start: WorkerStart;
  post(parcel: Parcel): void;
}

/** A canvas as it is shown. The place is in the page's units. */
export interface Layer {
  pixels: Pixels;
  /** Whether no pixel can be seen through. */
  isOpaque: boolean;
  x: number;
  y: number;
  width: number;
  height: number;
  opacity: number;
  isSmooth: boolean;
}

export interface PagePicture {
  /** sRGB, from 0 to 255. */
  background: readonly [number, number, number];
  /** From the back to the front. */
  layers: Layer[];
}

/** How the host drives a page or a worker. None of it throws. */
export interface RealmRuntime {
  readonly modules: ModuleServices;
  /** Sends `error` or `unhandledrejection` to the listeners, and reports it unless one of them prevents that. */
  uncaught(error: unknown, promise?: Promise<unknown>): void;
  readBlob(url: string): Resource | undefined;
  /** Frees all that the scripts made. */
  close(): void;
}

export interface PageRuntime extends RealmRuntime {
  /** Parses the page and runs its scripts. Resolves after the `load` event. */
  open(html: string): Promise<void>;
  input(event: InputEvent): void;
  /** What comes before a frame's callbacks: `resize` events and the like. */
  beginFrame(): void;
  /** Ends a frame. It is the very same object for as long as nothing in it changes. */
  endFrame(): PagePicture;
  readAudio(frames: number): Float32Array;
  /** Sends the events of a page that is left. */
  unload(): void;
}

export interface WorkerRuntime extends RealmRuntime {
  /** Resolves when the script's top level has run, or has begun to wait. */
  run(): Promise<void>;
  message(data: unknown): void;
  /** Sends the page the pictures of the canvases that it has handed over. */
  endFrame(): void;
}

/** The exports of dist/page.cjs. Each defines its realm's globals. */
export interface PageModule {
  startPage(link: PageLink): PageRuntime;
  startWorker(link: WorkerLink): WorkerRuntime;
}
