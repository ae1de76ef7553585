import type { Vector2 } from "three/src/math/Vector2.js";
import { UIElement } from "./element.js";
import { extent, Pair, type Vector2Like } from "./pair.js";
import { BOUNDS, FOOTPRINT, INVALIDATE } from "./protocol.js";
import type { Rect, Size } from "./rect.js";

export const SIZE = Symbol("size");

/** An element that fills a rectangle from its origin. */
export abstract class SizedElement extends UIElement {
  /** @internal */
  readonly [SIZE]: Pair;

  protected constructor(width: number, height: number) {
    super();
    this[SIZE] = new Pair(this, "size", width, height, () => this[INVALIDATE](), extent);
  }

  /** In units. */
  get size(): Vector2 {
    return this[SIZE].live;
  }
  set size(size: Vector2Like) {
    this[SIZE].assign(size);
  }

  /** Fills `out` with `size`, and returns it. */
  getSize<T extends Vector2Like>(out: T): T {
    return this[SIZE].fill(out);
  }

  /** Sets `size` from two numbers or a vector. */
  setSize(width: number | Vector2Like, height?: number): this {
    this[SIZE].set(width, height);
    return this;
  }

  /** @internal */
  override [FOOTPRINT](): Size {
    return { width: this[SIZE].x, height: this[SIZE].y };
  }

  /** @internal */
  override [BOUNDS](): Rect {
    return { x: 0, y: 0, width: this[SIZE].x, height: this[SIZE].y };
  }
}
