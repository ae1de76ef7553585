// Games compile without the DOM's types. bin/setup/declare-webgl.js gives the two contexts the web's members.
import type { OffscreenCanvas } from "./offscreen-canvas.js";

/** WebGL 1, with all the members that it has on the web. It takes the engine's images and render targets as textures. */
export interface WebGLRenderingContext {
  readonly canvas: OffscreenCanvas;
}

/** WebGL 2, with all the members that it has on the web. It takes the engine's images and render targets as textures. */
export interface WebGL2RenderingContext {
  readonly canvas: OffscreenCanvas;
}

/** What to ask of a WebGL context's drawing buffer. */
export interface WebGLContextAttributes {
  /** Default true. Without it the canvas is opaque. */
  alpha?: boolean;
  /** Default true. */
  antialias?: boolean;
  /** Default true. */
  depth?: boolean;
  /** Default false. */
  stencil?: boolean;
  /** Whether the colours drawn are already multiplied by their alpha. Default true. */
  premultipliedAlpha?: boolean;
  /** Makes no difference to an `OffscreenCanvas`, which always keeps its picture. */
  preserveDrawingBuffer?: boolean;
  powerPreference?: "default" | "high-performance" | "low-power";
  failIfMajorPerformanceCaveat?: boolean;
  desynchronized?: boolean;
}

export type CanvasEventType = "webglcontextlost" | "webglcontextrestored" | "webglcontextcreationerror";

/** What the listeners of an `OffscreenCanvas` are given. */
export interface CanvasEvent {
  readonly type: CanvasEventType;
  readonly target: OffscreenCanvas;
  /** Why no context could be made. */
  readonly statusMessage: string;
  readonly defaultPrevented: boolean;
  /** Allows a lost context to be restored. */
  preventDefault(): void;
}
