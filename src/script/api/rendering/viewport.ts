import type { Edges } from "../cameras/window-view.js";
import * as check from "../core/checks.js";

/** A rectangle from the top left, in the units of the window or a viewer, or in a target's pixels. */
export interface Viewport {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Far beyond what any driver can draw. */
const FURTHEST = 1e6;

export function readViewport(where: string, value: Viewport | readonly number[]): Viewport {
  const isList = Array.isArray(value);
  if (typeof value !== "object" || (isList && value.length !== 4)) {
    throw check.wrongType(
      where,
      "the value",
      "an object with x, y, width and height, an array of those, or null",
      value,
    );
  }
  const fields = value as Viewport;
  const [x, y, width, height]: unknown[] = isList ? value : [fields.x, fields.y, fields.width, fields.height];
  return {
    x: check.between(where, "x", x, -FURTHEST, FURTHEST),
    y: check.between(where, "y", y, -FURTHEST, FURTHEST),
    width: check.amount(where, "width", width, FURTHEST),
    height: check.amount(where, "height", height, FURTHEST),
  };
}

/** It is checked again, since a script may have changed it in place. */
export function edgesOf(where: string, viewport: Viewport, whole: { width: number; height: number }): Edges {
  const { x, y, width, height } = readViewport(`${where}: viewport`, viewport);
  // A minimised window has no size.
  const across = Math.max(whole.width, 1);
  const down = Math.max(whole.height, 1);
  return [x / across, y / down, (x + width) / across, (y + height) / down];
}
