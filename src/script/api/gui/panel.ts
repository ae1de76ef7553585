import { alive, classOf } from "../core/engine-object.js";
import { UIBlock } from "./block.js";
import { BOX_CHECKS, type BoxStyle, paintBox, paintFocusRing } from "./box-look.js";
import { CLIENT, HAS_FOCUS, INVALIDATE, PAINT, type PaintView, TAKES_POINTER } from "./protocol.js";
import type { Rect } from "./rect.js";
import { SIZE } from "./sized-element.js";
import type { Context } from "../../../common/skia/skia.js";
import { restyled, type StyleChanges } from "./style.js";

export const STYLE = Symbol("style");

/** A block that is painted as a rounded box. */
export abstract class BoxBlock extends UIBlock {
  /** @internal */
  [STYLE]: BoxStyle = { cornerRadius: 5, strokeWidth: 2, colorBg: "#FFA0A0A0", colorStroke: "#FF000000" };

  /** Changes the parts of its look that `style` names. */
  setStyle(style: Partial<BoxStyle> | StyleChanges<BoxStyle>): void {
    const next = restyled(`${classOf(alive(this))}.setStyle`, this[STYLE], style, BOX_CHECKS);
    if (next !== this[STYLE]) this[INVALIDATE]();
    this[STYLE] = next;
  }

  /** @internal */
  override [CLIENT](): Rect {
    const inset = this[STYLE].cornerRadius;
    const { x, y } = this[SIZE];
    return { x: inset, y: inset, width: Math.max(0, x - 2 * inset), height: Math.max(0, y - 2 * inset) };
  }

  /** @internal */
  override [PAINT](context: Context, view: PaintView): void {
    const box = { x: 0, y: 0, ...view.snapped };
    paintBox(context, view, box, this[STYLE]);
    if (this[HAS_FOCUS]) paintFocusRing(context, view, box, this[STYLE].cornerRadius);
  }

  /** @internal */
  override get [TAKES_POINTER](): boolean {
    return true;
  }
}

/** A rounded box. Its client box is inset by its `cornerRadius`. */
export class UIPanel extends BoxBlock {}
