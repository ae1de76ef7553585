import type { PaintView } from "./protocol.js";
import type { Rect } from "./rect.js";
import type { Context } from "../../../common/skia/skia.js";
import { color, cssColor, length, type StyleChecks } from "./style.js";

/** The look of a panel, a button or a scroll viewer. */
export interface BoxStyle {
  /** In units. The client box is inset by it. 5 by default. */
  cornerRadius: number;
  /** In units, inside the box's edge. 2 by default, and 1 for a button. */
  strokeWidth: number;
  /** #FFA0A0A0 by default, and #FFCE93D8 for a button. */
  colorBg: string;
  /** #FF000000 by default. */
  colorStroke: string;
}

export const BOX_CHECKS: StyleChecks<BoxStyle> = {
  cornerRadius: length,
  strokeWidth: length,
  colorBg: color,
  colorStroke: color,
};

/** How much lighter a box's top is than its middle, and its bottom darker. */
const SHADE = 0.06;
const RING = { width: 2, color: "#1a73e8" };

function trace(context: Context, { x, y, width, height }: Rect, radius: number, inset: number): void {
  const [w, h] = [width - 2 * inset, height - 2 * inset];
  if (w <= 0 || h <= 0) return;
  context.roundRect(x + inset, y + inset, w, h, Math.max(0, Math.min(radius - inset, w / 2, h / 2)));
}

/** Draws a line along the inside of the box's edge. It is whole pixels wide, so that it is sharp. */
function outline(context: Context, view: PaintView, box: Rect, radius: number, width: number, css: string): void {
  const snapped = Math.max(1, Math.round(width * view.scale)) / view.scale;
  const lineWidth = Math.min(snapped, box.width / 2, box.height / 2);
  context.beginPath();
  trace(context, box, radius, lineWidth / 2);
  context.lineWidth = lineWidth;
  context.strokeStyle = css;
  context.stroke();
}

/** `light` moves the fill towards white (up to 1) or black (down to -1). */
export function paintBox(context: Context, view: PaintView, box: Rect, style: BoxStyle, light = 0): void {
  const { cornerRadius, strokeWidth, colorBg, colorStroke } = style;
  const fill = context.createLinearGradient(0, box.y, 0, box.y + box.height);
  fill.addColorStop(0, cssColor(colorBg, light + SHADE));
  fill.addColorStop(0.5, cssColor(colorBg, light));
  fill.addColorStop(1, cssColor(colorBg, light - SHADE));
  context.beginPath();
  // Under an opaque line the fill stops short, or it would tint the line's soft outer edge.
  trace(context, box, cornerRadius, strokeWidth > 0 && /^#ff/i.test(colorStroke) ? 1 / view.scale : 0);
  context.fillStyle = fill;
  context.fill();
  if (strokeWidth > 0) outline(context, view, box, cornerRadius, strokeWidth, cssColor(colorStroke));
}

export function paintFocusRing(context: Context, view: PaintView, box: Rect, radius: number): void {
  // Each is rounded by itself, or at some scales the blue would cover the white, which is what shows on a dark ground.
  const pixels = (units: number) => Math.max(1, Math.round(units * view.scale));
  outline(context, view, box, radius, (pixels(RING.width) + pixels(1)) / view.scale, "#ffffff");
  outline(context, view, box, radius, RING.width, RING.color);
}
