import type { ImageData } from "../addon/descriptors.js";

export const MAX_IMAGE_SIDE = 16384;
/** How many pixels a file may have beyond what its data could cover, in a format that can leave some out. */
export const MAX_BLANK_PIXELS = 2 ** 24;
export const OPAQUE_BLACK = 0xff000000;

export type Pixels = NonNullable<ImageData["pixels"]>;

/** A file whose header has been read and checked. Nothing large is allocated before `paint`. */
export interface Picture {
  width: number;
  height: number;
  /** Fills in zeroed pixels, top row first, each as `rgba` makes it. */
  paint(pixels: Uint32Array): void;
}

export const rgba = (red: number, green: number, blue: number, alpha = 255): number =>
  red | (green << 8) | (blue << 16) | (alpha << 24);

/** Many writers leave a fourth byte at zero, and do not mean an invisible picture by it. */
export function fillUnusedAlpha(pixels: Uint32Array): void {
  for (let i = 0; i < pixels.length; i++) if (pixels[i] >>> 24 !== 0) return;
  for (let i = 0; i < pixels.length; i++) pixels[i] |= OPAQUE_BLACK;
}

/** Reads the little-endian numbers of an image file, and words its faults. */
export class ImageReader {
  at = 0;

  constructor(
    readonly bytes: Uint8Array,
    private readonly format: string,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  /** Moves past `count` bytes, which must be there. Returns where they start. */
  take(count: number): number {
    if (count > this.remaining) this.truncated();
    this.at += count;
    return this.at - count;
  }

  u8(): number {
    return this.bytes[this.take(1)];
  }

  u16(): number {
    return this.u8() | (this.u8() << 8);
  }

  i32(): number {
    return this.u16() | (this.u16() << 16);
  }

  u32(): number {
    return this.i32() >>> 0;
  }

  /** `mostPixels` is how many the file's data could stand for. */
  checkSize(width: number, height: number, mostPixels: number): void {
    if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_IMAGE_SIDE) {
      throw new Error(`the image is ${width}x${height} pixels; each side must be from 1 to ${MAX_IMAGE_SIDE}`);
    }
    if (width * height > mostPixels) this.truncated();
  }

  truncated(): never {
    throw new Error(`the ${this.format} image is truncated`);
  }

  damaged(cause: string): never {
    throw new Error(`the ${this.format} image is damaged: ${cause}`);
  }

  unsupported(feature: string): never {
    throw new Error(`it is a ${this.format} image with ${feature}, which is not supported; convert it to PNG`);
  }
}
