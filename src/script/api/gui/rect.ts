/** The most pixels that an area or a viewer has each way. */
export const MAX_SURFACE_SIDE = 8192;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

/** A rectangle of whole pixels, which is reused so that laying out makes no garbage. */
export class PixelBox {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;

  get width(): number {
    return this.right - this.left;
  }

  get height(): number {
    return this.bottom - this.top;
  }

  get isEmpty(): boolean {
    return !(this.right > this.left && this.bottom > this.top);
  }

  set(left: number, top: number, right: number, bottom: number): this {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    return this;
  }

  /** Rounds each edge by itself, so that boxes which touch in units touch in pixels. */
  snap(x: number, y: number, { width, height }: Size, scale: number): this {
    const { round } = Math;
    return this.set(round(x * scale), round(y * scale), round((x + width) * scale), round((y + height) * scale));
  }

  copy({ left, top, right, bottom }: PixelBox): this {
    return this.set(left, top, right, bottom);
  }

  move(x: number, y: number): this {
    return this.set(this.left + x, this.top + y, this.right + x, this.bottom + y);
  }

  grow(pixels: number): this {
    return this.set(this.left - pixels, this.top - pixels, this.right + pixels, this.bottom + pixels);
  }

  intersect({ left, top, right, bottom }: PixelBox): this {
    const { min, max } = Math;
    return this.set(max(this.left, left), max(this.top, top), min(this.right, right), min(this.bottom, bottom));
  }

  unite({ left, top, right, bottom }: PixelBox): this {
    const { min, max } = Math;
    return this.set(min(this.left, left), min(this.top, top), max(this.right, right), max(this.bottom, bottom));
  }

  overlaps({ left, top, right, bottom }: PixelBox): boolean {
    return this.left < right && left < this.right && this.top < bottom && top < this.bottom;
  }

  contains(x: number, y: number): boolean {
    return x >= this.left && x < this.right && y >= this.top && y < this.bottom;
  }

  equals({ left, top, right, bottom }: PixelBox): boolean {
    return this.left === left && this.top === top && this.right === right && this.bottom === bottom;
  }
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}
