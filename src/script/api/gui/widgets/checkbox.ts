import { boolean } from "../../core/checks.js";
import { alive } from "../../core/engine-object.js";
import type { Context } from "../../../../common/skia/skia.js";
import { paintBox, paintFocusRing } from "../box-look.js";
import { fire } from "../callback.js";
import { STYLE } from "../panel.js";
import * as hook from "../protocol.js";
import type { Rect, Size } from "../rect.js";
import { SIZE } from "../sized-element.js";
import { DEFAULT_FONT, FONT_CHECKS, type FontStyle, textValue } from "../text/text-style.js";
import { inkOn, lineOf, paintLine, paintMark, RING_ROOM, toPixel } from "./look.js";
import { BOX_LOOK, Control, IS_HOVERED, WIDGET_CHECKS, type WidgetStyle } from "./widget.js";

export interface UICheckboxStyle extends WidgetStyle, FontStyle {}

/** On each side of the text. */
const GAP = 6;
/** In sides of the box. */
const TICK = [
  [0.25, 0.52],
  [0.43, 0.7],
  [0.76, 0.32],
];

/** A box to tick, at the left of its size, which is 28 by 28 units by default. */
export class UICheckbox extends Control<UICheckboxStyle> {
  /** Called when the user ticks or clears it. Setting `checked` does not call this. */
  onChange: ((checked: boolean) => void) | null = null;

  #checked = false;
  #text = "";

  constructor() {
    super(28, 28, { ...BOX_LOOK, ...DEFAULT_FONT }, { ...WIDGET_CHECKS, ...FONT_CHECKS });
  }

  /** False by default. */
  get checked(): boolean {
    return alive(this).#checked;
  }
  set checked(value: boolean) {
    const checked = boolean("UICheckbox.checked", "the value", value);
    if (checked !== this.checked) this[hook.INVALIDATE]();
    this.#checked = checked;
  }

  /** A label to the right of the box, which can be clicked too. It may reach beyond `size`. Empty by default. */
  get text(): string {
    return alive(this).#text;
  }
  set text(value: string) {
    const text = textValue("UICheckbox.text", value);
    if (text !== this.text) this[hook.INVALIDATE]();
    this.#text = text;
  }

  /** @internal */
  override [hook.FOOTPRINT](): Size {
    return this[hook.PLACEMENT].bounds;
  }

  /** @internal */
  override [hook.BOUNDS](): Rect {
    const { x, y } = this[SIZE];
    const needed = this.#text ? Math.min(x, y) + lineOf(this.#text, this[STYLE]).width + 2 * GAP : 0;
    return { x: 0, y: 0, width: Math.max(x, needed), height: y };
  }

  /** @internal */
  override [hook.PAINT](context: Context, view: hook.PaintView): void {
    const { width, height } = view.snapped;
    const style = this[STYLE];
    const cell = Math.min(this[SIZE].x, height);
    const x = toPixel(Math.min(RING_ROOM, cell / 7), view);
    const side = toPixel(cell - 2 * x, view);
    const y = toPixel((height - side) / 2, view);
    const colorBg = this.#checked ? style.colorAccent : style.colorBg;
    const colorStroke = this.#checked || this[IS_HOVERED] ? style.colorAccent : style.colorStroke;
    const light = this[IS_HOVERED] ? 0.15 : 0;
    paintBox(context, view, { x, y, width: side, height: side }, { ...style, colorBg, colorStroke }, light);
    if (this.#checked) {
      const points = TICK.map(([across, down]): [number, number] => [x + across * side, y + down * side]);
      paintMark(context, points, side / 8, inkOn(colorBg));
    }
    const room = { x: cell + GAP, y: 0, width: width - cell - GAP, height };
    if (this.#text) paintLine(context, lineOf(this.#text, style), room, style.colorFg);
    if (this[hook.HAS_FOCUS]) paintFocusRing(context, view, { x: 0, y: 0, width, height }, style.cornerRadius + 3);
  }

  /** @internal */
  override [hook.POINTER_UP]({ isOver }: hook.Pointer): void {
    if (isOver) this.#toggle();
  }

  /** @internal */
  override [hook.KEY_DOWN]({ key, repeat }: hook.KeyPress): boolean {
    if (key !== "Enter" && key !== " ") return false;
    if (!repeat) this.#toggle();
    return true;
  }

  #toggle(): void {
    this.#checked = !this.#checked;
    this[hook.INVALIDATE]();
    fire(this as UICheckbox, "onChange", this.#checked);
  }
}
