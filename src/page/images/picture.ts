import { Buffer } from "node:buffer";
import { type Canvas, skia } from "../../common/skia/skia.js";
import { PIXELS as PIXELS_KEY, type Pixels } from "../../common/webgl-link.js";
import { host } from "../core/host.js";
import { blankPixels, withAlphaAs } from "./pixels.js";

/** The method by which WebGL reads an image source. */
export const PIXELS = Symbol.for(PIXELS_KEY);
/** The method by which an image source gives what it shows now, if anything. */
export const PICTURE = Symbol("picture");

/** Above this many bytes, pixels that can be made again are left to the garbage collector once they have been used. */
const KEPT_BYTES = 1 << 20;

export interface Drawable {
  readonly width: number;
  readonly height: number;
  pixels(): Pixels;
  forSkia(): Canvas;
}

export interface ImageSource {
  [PICTURE](): Drawable | undefined;
}

export function pictureOf(where: string, source: unknown): Drawable | undefined {
  if (!(PICTURE in Object(source))) throw new TypeError(`${where}: the source must be an image, a bitmap or a canvas`);
  return (source as ImageSource)[PICTURE]();
}

export function toSkia(pixels: Pixels): Canvas {
  const { width, height, data } = withAlphaAs(pixels, false);
  const { createCanvas, ImageData } = skia();
  const canvas = createCanvas(width, height);
  const bytes = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  canvas.getContext("2d").putImageData(new ImageData(bytes, width, height), 0, 0);
  return canvas;
}

/** Pixels that never change. */
export class Picture implements Drawable {
  readonly width: number;
  readonly height: number;
  #held: Pixels | undefined;
  #loose: WeakRef<Pixels> | undefined;
  #canvas: Canvas | undefined;
  #remakings = 0;

  /** With `remake`, a texture's source need not stay in memory beside the texture. */
  constructor(
    pixels: Pixels,
    readonly remake?: () => Pixels,
  ) {
    ({ width: this.width, height: this.height } = this.#held = pixels);
  }

  pixels(): Pixels {
    let pixels = this.#held ?? this.#loose?.deref();
    if (!pixels) [pixels, this.#remakings] = [this.remake?.() as Pixels, this.#remakings + 1];
    // What is asked for again and again stays.
    const staysHeld = !this.remake || pixels.data.length <= KEPT_BYTES || this.#remakings > 0;
    [this.#held, this.#loose] = staysHeld ? [pixels, undefined] : [undefined, new WeakRef(pixels)];
    return pixels;
  }

  forSkia(): Canvas {
    return (this.#canvas ??= toSkia(this.pixels()));
  }
}

const isSvg = (bytes: Uint8Array) => /^\W*<[^]*svg/i.test(Buffer.from(bytes.subarray(0, 2048)).toString("latin1"));

async function decodeSvg(bytes: Uint8Array): Promise<Picture> {
  const image = await skia().loadImage(Buffer.from(bytes));
  const { width, height, data } = blankPixels(Math.ceil(image.width), Math.ceil(image.height));
  const canvas = skia().createCanvas(width, height);
  canvas.getContext("2d").drawImage(image, 0, 0);
  data.set(canvas.data());
  return new Picture({ width, height, data, premultiplied: true });
}

/** Settles in a later task. */
export function decodePicture(bytes: Uint8Array): Promise<Picture> {
  if (isSvg(bytes)) return host.track(decodeSvg(bytes));
  return host.track(host.decodeImage(bytes)).then((pixels) => new Picture(pixels, () => host.decodeImageNow(bytes)));
}
