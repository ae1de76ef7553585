import { instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { withRefs } from "../core/native-ref.js";
import { TEXTURE, TextureSource } from "../images/texture-source.js";
import { checkSlice, NineSlice, type Slice } from "./nine-slice.js";
import { INVALIDATE, PAINT, type PaintView } from "./protocol.js";
import { SIZE, SizedElement } from "./sized-element.js";
import { type Canvas, type Context, skia } from "../../../common/skia/skia.js";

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
  #slice: Slice | null = null;
  #parts: NineSlice | undefined;

  constructor() {
    super(100, 100);
  }

  /**
   * The picture's borders, which make it a frame: its corners keep their size, a unit for each pixel, and its edges
   * stretch only along their length. Null, the default, stretches all of it.
   */
  get slice(): Slice | null {
    return alive(this).#slice;
  }
  set slice(value: Slice | null) {
    const slice = value === null ? null : checkSlice("UIImage.slice", value);
    if (JSON.stringify(slice) === JSON.stringify(this.slice)) return;
    this.#slice = slice;
    this.#parts = undefined;
    this[INVALIDATE]();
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
    this.#fitted = this.#parts = undefined;
    this[INVALIDATE]();
  }

  /** @internal */
  override [PAINT](context: Context, { snapped, scale }: PaintView): void {
    if (!this.#picture) return;
    const [width, height] = [Math.round(snapped.width * scale), Math.round(snapped.height * scale)];
    if (this.#slice !== null) {
      this.#parts ??= new NineSlice(this.#picture, this.#slice);
      context.scale(1 / scale, 1 / scale);
      for (const { part, column, row } of this.#parts.layOut(width, height, scale)) {
        context.drawImage(shrunk(part, column[1], row[1]), column[0], row[0], column[1], row[1]);
      }
      return;
    }
    if (this.#fitted?.width !== width || this.#fitted.height !== height) {
      this.#fitted = { width, height, canvas: shrunk(this.#picture, width, height) };
    }
    context.drawImage(this.#fitted.canvas, 0, 0, snapped.width, snapped.height);
  }

  /** @internal */
  protected override [RELEASE](): void {
    super[RELEASE]();
    this.#picture = this.#fitted = this.#parts = undefined;
  }
}
