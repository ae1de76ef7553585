// What dist/webgl.cjs and those who make canvases agree on. The bundle is evaluated in the realm that uses it, as
// `(function (exports, require, __dirname) {…})`, and needs none of that realm's globals but the language's own.

/** The key, for `Symbol.for`, of the method by which an image source gives its `Pixels`. */
export const PIXELS = "gameplayer.pixels";

export interface Pixels {
  width: number;
  height: number;
  /** RGBA8, with the top row first. */
  data: Uint8Array | Uint8ClampedArray;
  premultiplied: boolean;
  /** An `ImageBitmap`, which takes no notice of the flip and premultiplication that `pixelStorei` asks for. */
  isBitmap?: boolean;
}

export type ContextEventType = "webglcontextlost" | "webglcontextrestored" | "webglcontextcreationerror";

/** The canvas of a context. */
export interface WebGLOwner {
  /** What `gl.canvas` gives. */
  readonly canvas: unknown;
  /** The size at the start. `resize` tells of changes. */
  readonly width: number;
  readonly height: number;
  /** Sends a cancelable `WebGLContextEvent` to the canvas, and tells whether a listener prevented its default. */
  dispatch(type: ContextEventType, statusMessage: string): boolean;
  /** Runs `task` after the current task and its microtasks. By default, Node's `setImmediate` does. */
  queueTask?(task: () => void): void;
  /** Shows the reason for a GL error, as a browser's console does. A context gives only its first few. */
  warn?(message: string): void;
  /** Hears of the first change of the picture, and of the first after each `pixels`. It must not call the context. */
  changed?(): void;
  /** Extensions of the owner's own, by name. */
  readonly extensions?: Record<string, object>;
  /** The pixels of an image source that has no `PIXELS` method, if it is one. */
  pixelsOf?(source: object): Pixels | undefined;
}

/** A context, with what its canvas does to it. The context is freed when neither can be reached any more. */
export interface WebGLSurface {
  /** What `getContext` gives. */
  readonly context: object;
  /** Whether the drawing buffer was drawn to, resized or lost since the last `present`. */
  readonly hasChanged: boolean;
  /** Counts such changes, for those who keep a copy of the picture and do not present it. */
  readonly revision: number;
  /** Makes the drawing buffer anew, cleared, if the size is another. It is at least 1×1, and no larger than GL allows. */
  resize(width: number, height: number): void;
  /**
   * The drawing buffer as it is now, opaque if it has no alpha, and transparent black while the context is lost.
   * `data` is `into` if that has the right length. With `bottomUp` the rows stay in GL's order, which saves a pass.
   */
  pixels(options?: { into?: Uint8Array; bottomUp?: boolean }): Pixels & { data: Uint8Array };
  /** Ends a frame. Unless `preserveDrawingBuffer` is set, the drawing buffer is cleared before its next use. */
  present(): void;
  /** Clears the drawing buffer whatever its attributes, as `transferToImageBitmap` does. */
  discard(): void;
  /** Frees all that the context holds. It is lost for good, and sends no event. */
  destroy(): void;
}

/** The exports of dist/webgl.cjs. Evaluating it loads no native code: the first context does. */
export interface WebGLModule {
  /**
   * Null, after `webglcontextcreationerror`, if the driver has no such context. Throws if ANGLE cannot be had, or if
   * `attributes`, which is the script's own second argument to `getContext`, has a value that is not allowed.
   */
  createWebGL(version: 1 | 2, attributes: unknown, owner: WebGLOwner): WebGLSurface | null;
  /** The globals, by the names in `WEBGL_CLASSES`. `WebGLContextEvent` is the DOM's to define. */
  classes: Record<(typeof WEBGL_CLASSES)[number], unknown>;
}

/** So that a global object can have getters for them, and load the bundle only when one is read. */
export const WEBGL_CLASSES = [
  "WebGLRenderingContext",
  "WebGL2RenderingContext",
  "WebGLObject",
  "WebGLBuffer",
  "WebGLFramebuffer",
  "WebGLProgram",
  "WebGLQuery",
  "WebGLRenderbuffer",
  "WebGLSampler",
  "WebGLShader",
  "WebGLSync",
  "WebGLTexture",
  "WebGLTransformFeedback",
  "WebGLVertexArrayObject",
  "WebGLUniformLocation",
  "WebGLActiveInfo",
  "WebGLShaderPrecisionFormat",
] as const;
