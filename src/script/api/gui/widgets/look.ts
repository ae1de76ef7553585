// What several widgets paint alike.
import type { Context } from "../../../../common/skia/skia.js";
import { paintBox } from "../box-look.js";
import type { PaintView } from "../protocol.js";
import type { Rect } from "../rect.js";
import { cssColor } from "../style.js";
import { Font } from "../text/font.js";
import { NEWLINE } from "../text/text-layout.js";
import { TextLine } from "../text/text-line.js";
import type { FontStyle } from "../text/text-style.js";
import type { WidgetStyle } from "./widget.js";

/** Between a control's edge and what it paints, for the focus ring. */
export const RING_ROOM = 4;

export const toPixel = (units: number, { scale }: PaintView): number => Math.round(units * scale) / scale;

/** Black or white, whichever shows on an `#AARRGGBB`. */
export function inkOn(argb: string): string {
  const [red, green, blue] = [3, 5, 7].map((at) => parseInt(argb.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue > 160 ? "#FF14181F" : "#FFFFFFFF";
}

/** The box in `colorBg`, with its first `filled` units in `colorAccent`. */
export function paintTrack(context: Context, view: PaintView, box: Rect, style: WidgetStyle, filled: number): void {
  const seam = filled >= box.width ? box.x + box.width + 1 : toPixel(box.x + filled, view);
  const paintPart = (left: number, right: number, colorBg: string) => {
    context.save();
    context.beginPath();
    context.rect(left, box.y - 1, right - left, box.height + 2);
    context.clip();
    paintBox(context, view, box, { ...style, colorBg });
    context.restore();
  };
  if (filled > 0) paintPart(box.x - 1, seam, style.colorAccent);
  if (filled < box.width) paintPart(seam, box.x + box.width + 1, style.colorBg);
}

/** A line through points, such as a tick. */
export function paintMark(context: Context, points: [x: number, y: number][], width: number, argb: string): void {
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.lineWidth = width;
  context.lineCap = context.lineJoin = "round";
  context.strokeStyle = cssColor(argb);
  context.stroke();
}

export function lineOf(text: string, { fontFace, fontSize }: FontStyle): TextLine {
  return new TextLine(Font.of(fontFace, fontSize), text.replace(NEWLINE, " "));
}

/** From the left of the box, halfway down it, and cut off at its right. */
export function paintLine(context: Context, line: TextLine, box: Rect, argb: string): void {
  const { ascent, descent, size } = line.font;
  if (box.width <= 0) return;
  context.save();
  context.beginPath();
  context.rect(box.x - size, box.y, box.width + size, box.height);
  context.clip();
  context.fillStyle = cssColor(argb);
  line.paint(context, box.x, box.y + (box.height + ascent - descent) / 2);
  context.restore();
}
