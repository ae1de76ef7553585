import type { Vector2 } from "three/src/math/Vector2.js";
import { boolean } from "../core/checks.js";
import { alive } from "../core/engine-object.js";
import { extent, Pair, type Vector2Like } from "./pair.js";
import { BoxBlock } from "./panel.js";
import { CLIENT, CONTENT, INVALIDATE, IS_MENU_STOP, PLACEMENT } from "./protocol.js";
import { clamp, type Rect } from "./rect.js";

export type Axis = "x" | "y";
export const AXES = ["x", "y"] as const;

export const RANGE = Symbol("range");
export const SCROLL_BY = Symbol("scrollBy");
export const CAN_SCROLL = Symbol("canScroll");
export const THUMB = Symbol("thumb");

const THUMB_WIDTH = 6;
const MIN_THUMB_LENGTH = 20;

export interface Thumb extends Rect {
  /** Units of content for a unit of the thumb's travel. */
  readonly gearing: number;
}

/** A box that shows part of a larger content, which the wheel, a drag or its thumb moves. */
export class UIScrollViewer extends BoxBlock {
  readonly #position = new Pair(this, "scrollPosition", 0, 0, () => this[PLACEMENT].invalidateOverlay());
  readonly #content = new Pair(this, "contentSize", 100, 100, () => this[INVALIDATE](), extent);
  readonly #scrollable = { x: false, y: true };

  /** Whether the user can scroll it up and down. True by default. */
  get scrollableVertical(): boolean {
    return alive(this).#scrollable.y;
  }
  set scrollableVertical(isOn: boolean) {
    alive(this).#scrollable.y = boolean("UIScrollViewer.scrollableVertical", "the value", isOn);
    this[INVALIDATE]();
  }

  /** Whether the user can scroll it sideways. False by default. */
  get scrollableHorizontal(): boolean {
    return alive(this).#scrollable.x;
  }
  set scrollableHorizontal(isOn: boolean) {
    alive(this).#scrollable.x = boolean("UIScrollViewer.scrollableHorizontal", "the value", isOn);
    this[INVALIDATE]();
  }

  /** The point of the content that lies at the client box's corner, in units. It stays within the content. */
  get scrollPosition(): Vector2 {
    return this.#settled().live;
  }
  set scrollPosition(position: Vector2Like) {
    this.#position.assign(position);
  }

  /** Fills `out` with `scrollPosition`, and returns it. */
  getScrollPosition<T extends Vector2Like>(out: T): T {
    return this.#settled().fill(out);
  }

  /** Sets `scrollPosition` from two numbers or a vector. */
  setScrollPosition(x: number | Vector2Like, y?: number): this {
    this.#position.set(x, y);
    return this;
  }

  /** The size in units of what scrolls, which its children align to. (100, 100) by default. */
  get contentSize(): Vector2 {
    return this.#content.live;
  }
  set contentSize(size: Vector2Like) {
    this.#content.assign(size);
  }

  /** Fills `out` with `contentSize`, and returns it. */
  getContentSize<T extends Vector2Like>(out: T): T {
    return this.#content.fill(out);
  }

  /** Sets `contentSize` from two numbers or a vector. */
  setContentSize(width: number | Vector2Like, height?: number): this {
    this.#content.set(width, height);
    return this;
  }

  /** @internal */
  override [CONTENT](client: Rect): Rect {
    const { x, y } = this.#settled();
    return { x: client.x - x, y: client.y - y, width: this.#content.x, height: this.#content.y };
  }

  /** @internal */
  override get [IS_MENU_STOP](): boolean {
    return AXES.some((axis) => this[CAN_SCROLL](axis));
  }

  /** @internal The largest scroll position. */
  [RANGE](axis: Axis): number {
    return Math.max(0, this.#content[axis] - this[CLIENT]()[axis === "x" ? "width" : "height"]);
  }

  /** @internal Whether the user can move it by some of `amount`, or either way for 0. */
  [CAN_SCROLL](axis: Axis, amount = 0): boolean {
    const [at, range] = [this.#settled()[axis], this[RANGE](axis)];
    return this.#scrollable[axis] && range > 0 && (amount === 0 || (amount > 0 ? at < range : at > 0));
  }

  /** @internal Returns whether it moved. */
  [SCROLL_BY](axis: Axis, amount: number): boolean {
    if (amount === 0 || !this[CAN_SCROLL](axis, amount)) return false;
    this.#position[axis] += amount;
    this.#settled();
    this[PLACEMENT].invalidateOverlay();
    return true;
  }

  /** @internal In units from its origin; none if it cannot scroll that way. */
  [THUMB](axis: Axis): Thumb | undefined {
    if (!this[CAN_SCROLL](axis)) return undefined;
    const { x, y, width, height } = this[CLIENT]();
    const track = axis === "x" ? width : height;
    const length = Math.max(Math.min(MIN_THUMB_LENGTH, track / 2), (track * track) / this.#content[axis]);
    if (length === 0) return undefined;
    const gearing = this[RANGE](axis) / (track - length);
    const along = this.#position[axis] / gearing;
    return axis === "x"
      ? { x: x + along, y: y + height - THUMB_WIDTH, width: length, height: THUMB_WIDTH, gearing }
      : { x: x + width - THUMB_WIDTH, y: y + along, width: THUMB_WIDTH, height: length, gearing };
  }

  /** The position is clamped on use, so that a script may set it before the sizes. */
  #settled(): Pair {
    for (const axis of AXES) this.#position[axis] = clamp(this.#position[axis], 0, this[RANGE](axis));
    return this.#position;
  }
}
