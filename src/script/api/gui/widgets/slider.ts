import { amount, between, finite } from "../../core/checks.js";
import { alive } from "../../core/engine-object.js";
import type { Context } from "../../../../common/skia/skia.js";
import { paintBox, paintFocusRing } from "../box-look.js";
import { fire } from "../callback.js";
import { STYLE } from "../panel.js";
import * as hook from "../protocol.js";
import { clamp } from "../rect.js";
import { SIZE } from "../sized-element.js";
import { color } from "../style.js";
import { paintTrack, RING_ROOM, toPixel } from "./look.js";
import { Control, IS_HOVERED, TRACK_LOOK, WIDGET_CHECKS, type WidgetStyle } from "./widget.js";

export interface UISliderStyle extends WidgetStyle {
  /** #FFFFFFFF by default. */
  colorKnob: string;
}

const LIMIT = 1e15;
/** How many presses of an arrow cross a slider that has no step. */
const KEY_STEPS = 20;
/** The digits of a value that count. The rest is what makes 3 × 0.1 more than 0.3. */
const DIGITS = 14;

/** A knob on a track, 200 by 28 units by default, which picks a number. */
export class UISlider extends Control<UISliderStyle> {
  /** Called each time that the user changes `value`. Setting it does not call this. */
  onChange: ((value: number) => void) | null = null;

  readonly #numbers = { min: 0, max: 1, step: 0, value: 0 };
  /** How far from the knob's middle it is held. */
  #grip = 0;

  constructor() {
    super(200, 28, { ...TRACK_LOOK, colorKnob: "#FFFFFFFF" }, { ...WIDGET_CHECKS, colorKnob: color });
  }

  /** The value at the left. 0 by default. */
  get min(): number {
    return alive(this).#numbers.min;
  }
  set min(min: number) {
    this.#set("min", between("UISlider.min", "the value", min, -LIMIT, LIMIT));
  }

  /** The value at the right. Below `min`, it counts as `min`. 1 by default. */
  get max(): number {
    return alive(this).#numbers.max;
  }
  set max(max: number) {
    this.#set("max", between("UISlider.max", "the value", max, -LIMIT, LIMIT));
  }

  /** `value` is `max`, or a whole number of these above `min`. 0, the default, allows any value. */
  get step(): number {
    return alive(this).#numbers.step;
  }
  set step(step: number) {
    this.#set("step", amount("UISlider.step", "the value", step, LIMIT));
  }

  /** It is clamped and stepped when it is next used, so it may be set before the range. 0 by default. */
  get value(): number {
    return alive(this).#settled();
  }
  set value(value: number) {
    const { value: before } = alive(this).#numbers;
    this.#numbers.value = finite("UISlider.value", "the value", value);
    if (this.#allowed(value) !== this.#allowed(before)) this[hook.INVALIDATE]();
  }

  /** @internal */
  override [hook.PAINT](context: Context, view: hook.PaintView): void {
    const { width, height } = view.snapped;
    const style = this[STYLE];
    const { radius, middle } = this.#knob();
    const y = toPixel(height / 2 - 0.4 * radius, view);
    const x = toPixel(Math.min(RING_ROOM, width / 2), view);
    // The track would show through a faded knob.
    context.save();
    context.beginPath();
    context.arc(middle, height / 2, Math.max(0, radius - 0.5), 0, 2 * Math.PI);
    context.rect(0, 0, width, height);
    context.clip("evenodd");
    paintTrack(context, view, { x, y, width: width - 2 * x, height: height - 2 * y }, style, middle - x);
    context.restore();
    const knob = { x: middle - radius, y: height / 2 - radius, width: 2 * radius, height: 2 * radius };
    const rim = this[IS_HOVERED] && { colorStroke: style.colorAccent, strokeWidth: 2 };
    paintBox(context, view, knob, { ...style, cornerRadius: radius, colorBg: style.colorKnob, ...rim });
    if (this[hook.HAS_FOCUS]) paintFocusRing(context, view, { x: 0, y: 0, width, height }, style.cornerRadius + 3);
  }

  /** @internal */
  override get [hook.OWNS_DRAG](): boolean {
    return true;
  }

  /** @internal */
  override get [hook.KEEPS_SIDEWAYS](): boolean {
    return true;
  }

  /** @internal A press on the knob leaves the value alone, and one beside it fetches the knob. */
  override [hook.POINTER_DOWN](pointer: hook.Pointer): void {
    const { radius, middle } = this.#knob();
    const isOnKnob = Math.abs(pointer.x - middle) <= radius;
    this.#grip = isOnKnob ? pointer.x - middle : 0;
    if (!isOnKnob) this[hook.POINTER_MOVE](pointer);
  }

  /** @internal */
  override [hook.POINTER_MOVE]({ x }: hook.Pointer): void {
    const { start, travel } = this.#knob();
    if (travel > 0) this.#change(this.#tidy(this.#numbers.min + ((x - this.#grip - start) / travel) * this.#range));
  }

  /** @internal */
  override [hook.KEY_DOWN]({ key }: hook.KeyPress): boolean {
    const { min, max } = this.#numbers;
    const stride = this.#step || this.#range / KEY_STEPS;
    const page = Math.max(1, Math.round(this.#range / stride / 10));
    const strides = { ArrowLeft: -1, ArrowRight: 1, PageDown: -page, PageUp: page }[key];
    if (key === "Home" || key === "End") this.#change(key === "Home" ? min : max);
    else if (typeof strides !== "number") return false;
    else if (stride > 0) {
      const at = (this.#settled() - min) / stride;
      // `max` may lie between two steps.
      this.#change(this.#tidy(min + ((this.#step ? Math.ceil(at - 1e-3) : at) + strides) * stride));
    }
    return true;
  }

  get #range(): number {
    return Math.max(0, this.#numbers.max - this.#numbers.min);
  }

  /** 0 if it is too fine to count with. */
  get #step(): number {
    return this.#numbers.step > this.#range * 1e-12 ? this.#numbers.step : 0;
  }

  #set(name: "min" | "max" | "step", value: number): void {
    if (value !== alive(this).#numbers[name]) this[hook.INVALIDATE]();
    this.#numbers[name] = value;
  }

  #tidy(value: number): number {
    const { min, max } = this.#numbers;
    const wholeDigits = Math.ceil(Math.log10(Math.max(Math.abs(min), Math.abs(max))));
    return Number(value.toFixed(clamp(DIGITS - wholeDigits, 0, 100))) + 0;
  }

  #allowed(value: number): number {
    const { min, max } = this.#numbers;
    const inRange = clamp(value, min, max);
    if (!this.#step || max <= min) return inRange;
    const stepped = clamp(this.#tidy(min + Math.round((inRange - min) / this.#step) * this.#step), min, max);
    return max - inRange < Math.abs(inRange - stepped) ? max : stepped;
  }

  #settled(): number {
    return (this.#numbers.value = this.#allowed(this.#numbers.value));
  }

  #change(wanted: number): void {
    const value = this.#allowed(wanted);
    if (value === this.#settled()) return;
    this.#numbers.value = value;
    this[hook.INVALIDATE]();
    fire(this as UISlider, "onChange", value);
  }

  /** Its middle goes `travel` units from `start`. */
  #knob(): { radius: number; start: number; travel: number; middle: number } {
    const { x: width, y: height } = this[SIZE];
    const half = Math.min(width, height) / 2;
    const travel = width - 2 * half;
    const share = this.#range && (this.#settled() - this.#numbers.min) / this.#range;
    return { radius: Math.max(half - RING_ROOM, 0.7 * half), start: half, travel, middle: half + share * travel };
  }
}
