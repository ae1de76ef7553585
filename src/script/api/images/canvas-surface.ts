/** What lies behind an `OffscreenCanvas`, by the kind of its context. */
export interface CanvasSurface {
  readonly type: "2d" | "webgl" | "webgl2";
  readonly context: object;
  /** Clears it too. */
  resize(width: number, height: number): void;
  /** sRGB RGBA with straight alpha, top row first. It holds until the next call. */
  pixels(): { width: number; height: number; data: Uint8Array | Uint8ClampedArray };
  destroy(): void;
}
