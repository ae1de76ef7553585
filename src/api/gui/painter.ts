import type { UIElement } from "./element.js";
import type { Placement } from "./placement.js";
import { PAINT, PLACEMENT } from "./protocol.js";
import { PixelBox } from "./rect.js";
import { AXES, THUMB, UIScrollViewer } from "./scroll-viewer.js";
import { type Canvas, type Context, skia } from "./skia.js";

/** Antialiasing and glyphs may stray this many pixels from an element's bounds. */
const BLEED = 2;
const DISABLED_OPACITY = 0.45;

/** The GPU keeps each area's pixels, so one canvas, as large as what changed, serves them all. */
let canvas: Canvas | undefined;
const scratch = new PixelBox();

/** Sets `out` to the pixels that an element may touch. */
export function coverOf({ pixels, outer }: Placement, out: PixelBox): PixelBox {
  if (pixels.isEmpty || out.copy(pixels).grow(BLEED).intersect(outer.clip).isEmpty) out.set(0, 0, 0, 0);
  return out;
}

/** Rectangles of whole pixels, with the corners left out: they come out the same however a repaint cuts them. */
function paintThumbs(context: Context, scroller: UIScrollViewer, scale: number): void {
  context.scale(1 / scale, 1 / scale);
  for (const axis of AXES) {
    const thumb = scroller[THUMB](axis);
    if (!thumb) continue;
    const { left, top, width, height } = scratch.snap(thumb.x, thumb.y, thumb, scale);
    // Dark with a light edge shows on any content.
    context.fillStyle = "#ffffff70";
    context.fillRect(left, top + 1, width, height - 2);
    context.fillRect(left + 1, top, width - 2, height);
    context.fillStyle = "#000000a0";
    context.fillRect(left + 1, top + 1, width - 2, height - 2);
  }
}

/** For each element, the scroll viewers whose thumbs come next because it is the last thing in them. */
function thumbOrder(shown: readonly UIElement[]): Map<UIElement, UIScrollViewer[]> {
  const lastIn = new Map<UIScrollViewer, UIElement>();
  for (const element of shown) {
    if (element instanceof UIScrollViewer) lastIn.set(element, element);
    for (let block = element[PLACEMENT].block; block && lastIn.size > 0; block = block[PLACEMENT].block) {
      if (block instanceof UIScrollViewer && lastIn.has(block)) lastIn.set(block, element);
    }
  }
  const order = new Map<UIElement, UIScrollViewer[]>();
  for (const [scroller, last] of lastIn) order.set(last, [scroller, ...(order.get(last) ?? [])]);
  return order;
}

/** Moves to an element's origin and clip, unless it lies outside `box`. The caller restores. */
function enter(context: Context, place: Placement, box: PixelBox, scale: number): boolean {
  if (!coverOf(place, scratch).overlaps(box)) return false;
  context.save();
  context.beginPath();
  context.rect(scratch.left - box.left, scratch.top - box.top, scratch.width, scratch.height);
  context.clip();
  context.beginPath();
  context.transform(scale, 0, 0, scale, Math.round(place.x * scale) - box.left, Math.round(place.y * scale) - box.top);
  if (!place.isEnabled) context.globalAlpha = DISABLED_OPACITY;
  return true;
}

/** Paints `box` of an area, and returns its pixels: premultiplied RGBA, good until the next call. */
export function paint(shown: readonly UIElement[], box: PixelBox, scale: number): Uint8Array {
  canvas ??= skia().createCanvas(1, 1);
  // A new size means new memory, which costs more than the painting does.
  if (canvas.width !== box.width) {
    canvas.height = 1;
    canvas.width = box.width;
  }
  if (canvas.height !== box.height) canvas.height = box.height;
  const context = canvas.getContext("2d");
  context.clearRect(0, 0, box.width, box.height);
  const thumbs = thumbOrder(shown);
  for (const element of shown) {
    const place = element[PLACEMENT];
    if (enter(context, place, box, scale)) {
      const snapped = { width: place.pixels.width / scale, height: place.pixels.height / scale };
      element[PAINT](context, { scale, box: place.outer.box, snapped, isEnabled: place.isEnabled });
      context.restore();
    }
    for (const scroller of thumbs.get(element) ?? []) {
      if (!enter(context, scroller[PLACEMENT], box, scale)) continue;
      paintThumbs(context, scroller, scale);
      context.restore();
    }
  }
  return canvas.data();
}
