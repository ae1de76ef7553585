import { clamp, PixelBox } from "./rect.js";
import type { Tile } from "./tile.js";

const part = new PixelBox();

/** One premultiplied pixel over another, two channels at a time. */
function over(top: number, below: number): number {
  const left = 255 - (top >>> 24);
  const even = Math.imul(below & 0xff00ff, left) + 0x800080;
  const odd = Math.imul((below >>> 8) & 0xff00ff, left) + 0x800080;
  return (
    (top + (((even + ((even >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) + ((odd + ((odd >>> 8) & 0xff00ff)) & 0xff00ff00)) |
    0
  );
}

function blend(source: Int32Array, from: number, target: Int32Array, to: number, count: number): void {
  for (let i = 0; i < count; i++) if (source[from + i] !== 0) target[to + i] = over(source[from + i], target[to + i]);
}

/** A rectangle of an area being put together from tiles. Its memory is used again for the next. */
export class Picture {
  readonly box = new PixelBox();
  #pixels = new Int32Array(0);

  /** Premultiplied RGBA. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.#pixels.buffer, 0, 4 * this.box.width * this.box.height);
  }

  begin(box: PixelBox): void {
    const count = this.box.copy(box).width * box.height;
    if (this.#pixels.length < count) this.#pixels = new Int32Array(count);
    else this.#pixels.fill(0, 0, count);
  }

  /** Lays down the part of a tile that lies within `cover`. (x, y) is its element's origin. */
  lay({ pixels: source, stride, solidRuns, box }: Tile, x: number, y: number, cover: PixelBox): void {
    const { left, top, bottom, width } = part.copy(cover).intersect(this.box);
    const column = left - x - box.left;
    for (let row = top; row < bottom; row++) {
      const line = row - y - box.top;
      const from = line * stride + column;
      const to = this.#indexOf(left, row);
      const begin = clamp(solidRuns[2 * line] - column, 0, width);
      const end = clamp(solidRuns[2 * line + 1] - column, begin, width);
      blend(source, from, this.#pixels, to, begin);
      if (begin < end) this.#pixels.set(source.subarray(from + begin, from + end), to + begin);
      blend(source, from + end, this.#pixels, to + end, width - end);
    }
  }

  /** `color` is premultiplied, as 0xAABBGGRR. */
  fill(box: PixelBox, color: number, cover: PixelBox): void {
    const { left, top, right, bottom } = part.copy(box).intersect(cover).intersect(this.box);
    for (let row = top; row < bottom; row++) {
      for (let to = this.#indexOf(left, row); to < this.#indexOf(right, row); to++)
        this.#pixels[to] = over(color | 0, this.#pixels[to]);
    }
  }

  #indexOf(x: number, y: number): number {
    return ((y - this.box.top) * this.box.width + x - this.box.left) | 0;
  }
}
