import type { Vector2 } from "three/src/math/Vector2.js";
import { paintBox, paintFocusRing } from "./box-look.js";
import { fire } from "./callback.js";
import { Pair, type Vector2Like } from "./pair.js";
import { STYLE, UIPanel } from "./panel.js";
import * as hook from "./protocol.js";
import { clamp } from "./rect.js";
import type { Context } from "../../../common/skia/skia.js";

const HOVER_LIGHT = 0.18;
/** How many presses of an arrow cross its range. */
const KEY_STEPS = 20;

/** A panel that the pointer moves between two origins: a slider's knob, or a window. */
export class UIDraggable extends UIPanel {
  /** True by default. */
  draggableHorizontal = true;
  /** False by default. */
  draggableVertical = false;
  /** Called with `value` when a drag has moved it. */
  onDrag: ((x: number, y: number) => void) | null = null;

  readonly #min = new Pair(this, "originMin", 0, 0, () => {});
  readonly #max = new Pair(this, "originMax", 0, 0, () => {});
  readonly #value = new Pair(this, "value", 0, 0, () => this.#moveToValue());
  #grip = { x: 0, y: 0 };
  #isHovered = false;

  /** The origin at which `value` is 0. (0, 0) by default. */
  get originMin(): Vector2 {
    return this.#min.live;
  }
  set originMin(origin: Vector2Like) {
    this.#min.assign(origin);
  }

  /** Fills `out` with `originMin`, and returns it. */
  getOriginMin<T extends Vector2Like>(out: T): T {
    return this.#min.fill(out);
  }

  /** Sets `originMin` from two numbers or a vector. */
  setOriginMin(x: number | Vector2Like, y?: number): this {
    this.#min.set(x, y);
    return this;
  }

  /** The origin at which `value` is 1. (0, 0) by default. */
  get originMax(): Vector2 {
    return this.#max.live;
  }
  set originMax(origin: Vector2Like) {
    this.#max.assign(origin);
  }

  /** Fills `out` with `originMax`, and returns it. */
  getOriginMax<T extends Vector2Like>(out: T): T {
    return this.#max.fill(out);
  }

  /** Sets `originMax` from two numbers or a vector. */
  setOriginMax(x: number | Vector2Like, y?: number): this {
    this.#max.set(x, y);
    return this;
  }

  /** How far its origin is from `originMin` to `originMax`: 0 to 1 each way. Setting it moves it the ways it drags. */
  get value(): Vector2 {
    return this.#currentValue().live;
  }
  set value(value: Vector2Like) {
    this.#value.assign(value);
    this.#moveToValue();
  }

  /** Fills `out` with `value`, and returns it. */
  getValue<T extends Vector2Like>(out: T): T {
    return this.#currentValue().fill(out);
  }

  /** Sets `value` from two numbers or a vector. */
  setValue(x: number | Vector2Like, y?: number): this {
    this.#value.set(x, y);
    this.#moveToValue();
    return this;
  }

  /** @internal */
  override [hook.PAINT](context: Context, view: hook.PaintView): void {
    const box = { x: 0, y: 0, ...view.snapped };
    paintBox(context, view, box, this[STYLE], this.#isHovered ? HOVER_LIGHT : 0);
    if (this[hook.HAS_FOCUS]) paintFocusRing(context, view, box, this[STYLE].cornerRadius);
  }

  /** @internal */
  override [hook.HOVER](isOver: boolean): void {
    this.#isHovered = isOver;
    this[hook.INVALIDATE]();
  }

  /** @internal */
  override get [hook.OWNS_DRAG](): boolean {
    return true;
  }

  /** @internal */
  override [hook.POINTER_DOWN]({ x, y }: hook.Pointer): void {
    this.#grip = { x, y };
  }

  /** @internal */
  override [hook.POINTER_MOVE](pointer: hook.Pointer): void {
    this.#dragBy({ x: pointer.x - this.#grip.x, y: pointer.y - this.#grip.y });
  }

  /** @internal One that holds other elements and has no `onDrag` is a window, which the focus passes over. */
  override get [hook.IS_MENU_STOP](): boolean {
    return this.#travel("x") + this.#travel("y") > 0 && (!this[hook.PLACEMENT].hasHeld || Boolean(this.onDrag));
  }

  /** @internal */
  override get [hook.KEEPS_SIDEWAYS](): boolean {
    return this.#travel("x") > 0;
  }

  /** @internal At the end of its range a new press moves the focus on, unless up and down are free for that. */
  override [hook.KEY_DOWN]({ key, repeat }: hook.KeyPress): boolean {
    const way = hook.DIRECTIONS.get(key);
    if (!way || this.#travel(way.axis) === 0) return false;
    const hasMoved = this.#dragBy({ x: 0, y: 0, [way.axis]: (way.sign * this.#travel(way.axis)) / KEY_STEPS });
    return hasMoved || repeat || this.#travel("y") === 0;
  }

  #travel(axis: "x" | "y"): number {
    const isFree = axis === "x" ? this.draggableHorizontal : this.draggableVertical;
    return isFree ? Math.abs(this.#max[axis] - this.#min[axis]) : 0;
  }

  /** Returns whether it moved. */
  #dragBy(shift: Vector2Like): boolean {
    const { origin } = this[hook.PLACEMENT];
    const { x, y } = origin;
    this.#moveTo((axis) => {
      const ends = [this.#min[axis], this.#max[axis]];
      return clamp(origin[axis] + shift[axis], Math.min(...ends), Math.max(...ends));
    });
    const value = this.#currentValue();
    const hasMoved = origin.x !== x || origin.y !== y;
    if (hasMoved) fire(this as UIDraggable, "onDrag", value.x, value.y);
    return hasMoved;
  }

  /** The origin is what is kept, since the script may set that too. */
  #currentValue(): Pair {
    for (const axis of ["x", "y"] as const) {
      const range = this.#max[axis] - this.#min[axis];
      this.#value[axis] = range && clamp((this[hook.PLACEMENT].origin[axis] - this.#min[axis]) / range, 0, 1);
    }
    return this.#value;
  }

  #moveToValue(): void {
    this.#moveTo((axis) => this.#min[axis] + clamp(this.#value[axis], 0, 1) * (this.#max[axis] - this.#min[axis]));
  }

  #moveTo(place: (axis: "x" | "y") => number): void {
    const { origin } = this[hook.PLACEMENT];
    origin.move(this.draggableHorizontal ? place("x") : origin.x, this.draggableVertical ? place("y") : origin.y);
  }
}
