import * as GL from "../constants/index.js";
import type { Attributes } from "./attributes.js";
import type { Commands } from "./commands.js";
import { MOST_DRAWING_BUFFER_PIXELS } from "./limits.js";

const SAMPLES = 4;

/** Decides when native/webgl/drawing_buffer.cpp must allocate, clear and resolve. */
export class DrawingBuffer {
  width = 0;
  height = 0;
  format: number;
  samples: number;
  drawsColor = true;
  readsColor = true;
  /** A clear is owed. It is put off, since the script's own usually makes it needless. */
  private isStale = true;
  private isResolved = false;

  constructor(
    private readonly gl: Commands,
    private readonly attributes: Attributes,
    private readonly largestSide: number,
    mostSamples: number,
  ) {
    this.format = attributes.alpha ? GL.RGBA8 : GL.RGB8;
    this.samples = attributes.antialias ? Math.min(SAMPLES, mostSamples) : 0;
  }

  /** An estimate of its memory. */
  get bytes(): number {
    return this.width * this.height * 8 * (1 + this.samples);
  }

  /** Makes it anew, as near to a size as it can be. Tells whether it could at all. */
  allocate(wantedWidth: number, wantedHeight: number, format = this.format): boolean {
    const fit = (side: number) => Math.min(Math.max(Math.floor(side) || 0, 1), this.largestSide);
    let [width, height] = [fit(wantedWidth), fit(wantedHeight)];
    const scale = Math.min(1, Math.sqrt(MOST_DRAWING_BUFFER_PIXELS / (width * height)));
    [width, height] = [fit(width * scale), fit(height * scale)];
    this.discard();
    if (width === this.width && height === this.height && format === this.format) return true;
    const { depth, stencil } = this.attributes;
    while (!this.gl.allocateDrawingBuffer<number>(width, height, format, depth, stencil, this.samples)) {
      // Only the first may give up its samples, since scripts have seen them after that.
      if (this.width === 0 && this.samples > 0) this.samples = 0;
      else if (width * height > 1) [width, height] = [fit(width / 2), fit(height / 2)];
      else return false;
    }
    Object.assign(this, { width, height, format });
    return true;
  }

  discard(): void {
    this.isStale = true;
    this.isResolved = false;
  }

  /** Before the script draws to it, or clears the buffers in `clearMask`. */
  beforeChange(clearMask: number): void {
    this.isResolved = false;
    if (this.isStale) this.settle(clearMask);
  }

  /** Before anything reads it. */
  settle(clearMask = 0): void {
    if (this.isStale) this.gl.clearDrawingBuffer(clearMask);
    this.isStale = false;
  }

  /** Runs a command that reads single pixels from it. */
  readThrough(read: () => void): void {
    this.resolve();
    this.gl.readFromResolved(true);
    read();
    this.gl.readFromResolved(false);
  }

  copyTo(pixels: Uint8Array, topRowFirst: boolean): void {
    this.resolve();
    this.gl.readDrawingBuffer(topRowFirst, pixels);
  }

  private resolve(): void {
    this.settle();
    if (!this.isResolved && this.samples > 0) this.gl.resolveDrawingBuffer();
    this.isResolved = true;
  }
}
