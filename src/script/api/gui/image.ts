import { instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { withRefs } from "../core/native-ref.js";
import { TEXTURE, TextureSource } from "../images/texture-source.js";
import { INVALIDATE, PAINT, type PaintView } from "./protocol.js";
import { SIZE, SizedElement } from "./sized-element.js";
import { type Canvas, type Context, skia } from "../skia/skia.js";

function resized(source: Canvas, width: number, height: number): Canvas {
  const canvas = skia().createCanvas(width, height);
  canvas.getContext("2d").drawImage(source, 0, 0, width, height);
  return canvas;
}

/** Halves a picture until it is no larger than asked, since one large step would skip pixels. */
function shrunk(source: Canvas, width: number, height: number): Canvas {
  const step = (from: number, to: number) => Math.min(from, Math.max(to, Math.ceil(from / 2)));
  let canvas = source;
  while (canvas.width > width || canvas.height > height) {
    canvas = resized(canvas, step(canvas.width, width), step(canvas.height, height));
  }
  return canvas;
}

/** A picture, stretched to its size, which is 100 by 100 units by default. */
export class UIImage extends SizedElement {
  #picture: Canvas | undefined;
  #fitted: { width: number; height: number; canvas: Canvas } | undefined;

  constructor() {
    super(100, 100);
  }

  /**
   * Shows an `Image` or an `OffscreenCanvas` as it is now, and takes its size, a unit for each pixel. Null shows
   * nothing.
   */
  setImage(image: TextureSource | null): void {
    alive(this);
    if (image === null) {
      this.#picture = undefined;
    } else {
      const rule = "an Image, an OffscreenCanvas or null";
      const { width, height } = instance("UIImage.setImage", "image", image, TextureSource, rule);
      const pixels = new (skia().ImageData)(width, height);
      const { buffer, byteOffset, length } = pixels.data;
      withRefs((hold) => world.readImage(hold(image[TEXTURE]()), new Uint8Array(buffer, byteOffset, length)));
      this.#picture = skia().createCanvas(width, height);
      this.#picture.getContext("2d").putImageData(pixels, 0, 0);
      this[SIZE].move(width, height);
    }
    this.#fitted = undefined;
    this[INVALIDATE]();
  }

  /** @internal */
  override [PAINT](context: Context, { snapped, scale }: PaintView): void {
    if (!this.#picture) return;
    const [width, height] = [Math.round(snapped.width * scale), Math.round(snapped.height * scale)];
    if (this.#fitted?.width !== width || this.#fitted.height !== height) {
      this.#fitted = { width, height, canvas: shrunk(this.#picture, width, height) };
    }
    context.drawImage(this.#fitted.canvas, 0, 0, snapped.width, snapped.height);
  }

  /** @internal */
  protected override [RELEASE](): void {
    super[RELEASE]();
    this.#picture = this.#fitted = undefined;
  }
}
