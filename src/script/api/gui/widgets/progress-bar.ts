import { amount } from "../../core/checks.js";
import { alive } from "../../core/engine-object.js";
import type { Context } from "../../../../common/skia/skia.js";
import { STYLE } from "../panel.js";
import { INVALIDATE, PAINT, type PaintView } from "../protocol.js";
import { paintTrack } from "./look.js";
import { TRACK_LOOK, Widget, WIDGET_CHECKS, type WidgetStyle } from "./widget.js";

/** A bar that fills from the left, 200 by 16 units by default. A press on it goes to its block. */
export class UIProgressBar extends Widget<WidgetStyle> {
  #value = 0;

  constructor() {
    super(200, 16, TRACK_LOOK, WIDGET_CHECKS);
  }

  /** How full it is, from 0 to 1. 0 by default. */
  get value(): number {
    return alive(this).#value;
  }
  set value(value: number) {
    const next = amount("UIProgressBar.value", "the value", value, 1);
    if (next !== this.value) this[INVALIDATE]();
    this.#value = next;
  }

  /** @internal */
  override [PAINT](context: Context, view: PaintView): void {
    paintTrack(context, view, { x: 0, y: 0, ...view.snapped }, this[STYLE], this.#value * view.snapped.width);
  }
}
