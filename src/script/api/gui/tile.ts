import type { UIElement } from "./element.js";
import { PAINT, PLACEMENT } from "./protocol.js";
import { PixelBox } from "./rect.js";
import { type Canvas, skia } from "../../../common/skia/skia.js";

/** Antialiasing and glyphs may stray this many pixels from an element's bounds. */
export const BLEED = 2;
const DISABLED_OPACITY = 0.45;
/** An element of more pixels is painted only as far as it shows. */
const LARGEST_WHOLE = 512 * 512;
/** A new size means new memory, which costs more than painting does, so sizes go in steps. */
const SIZE_STEP = 16;

let canvas: Canvas | undefined;
const wanted = new PixelBox();

function clearedCanvas({ width, height }: PixelBox): Canvas {
  const [columns, rows] = [width, height].map((side) => Math.ceil(side / SIZE_STEP) * SIZE_STEP);
  canvas ??= skia().createCanvas(columns, rows);
  if (canvas.width !== columns) {
    canvas.height = 1;
    canvas.width = columns;
  }
  if (canvas.height !== rows) canvas.height = rows;
  canvas.getContext("2d").clearRect(0, 0, columns, rows);
  return canvas;
}

/** The pixels of one element. Its origin lies on a whole pixel, so they hold wherever it moves or scrolls. */
export class Tile {
  /** Premultiplied RGBA. */
  pixels: Int32Array = new Int32Array(0);
  stride = 0;
  /** For each row, where the opaque run through its middle begins and ends. */
  solidRuns = new Int32Array(0);
  /** What it holds, in pixels from the element's origin. */
  readonly box = new PixelBox();
  #look = "";

  /** Paints the element, unless the tile has it as it looks now over all of `cover`. (x, y) is its origin. */
  update(element: UIElement, cover: PixelBox, x: number, y: number, scale: number): this {
    const { pixels, version, isEnabled, outer } = element[PLACEMENT];
    const look = `${version} ${isEnabled} ${scale} ${pixels.width} ${pixels.height}`;
    if (look === this.#look && wanted.copy(cover).move(-x, -y).unite(this.box).equals(this.box)) return this;
    this.#look = look;
    if (pixels.width * pixels.height > LARGEST_WHOLE) this.box.copy(cover).move(-x, -y);
    else this.box.copy(pixels).grow(BLEED).move(-x, -y);

    const surface = clearedCanvas(this.box);
    const context = surface.getContext("2d");
    context.save();
    context.beginPath();
    context.transform(scale, 0, 0, scale, -this.box.left, -this.box.top);
    if (!isEnabled) context.globalAlpha = DISABLED_OPACITY;
    const snapped = { width: pixels.width / scale, height: pixels.height / scale };
    element[PAINT](context, { scale, box: outer.box, snapped, isEnabled });
    context.restore();
    const { buffer, byteOffset, length } = surface.data();
    this.pixels = new Int32Array(buffer, byteOffset, length / 4);
    this.stride = surface.width;
    this.#findSolidRuns();
    return this;
  }

  #findSolidRuns(): void {
    const { pixels, stride } = this;
    const { width, height } = this.box;
    this.solidRuns = new Int32Array(2 * height);
    for (let row = 0; row < height; row++) {
      let begin = width >> 1;
      let end = begin;
      while (begin > 0 && pixels[row * stride + begin - 1] >> 24 === -1) begin--;
      while (end < width && pixels[row * stride + end] >> 24 === -1) end++;
      this.solidRuns[2 * row] = begin;
      this.solidRuns[2 * row + 1] = end;
    }
  }
}
