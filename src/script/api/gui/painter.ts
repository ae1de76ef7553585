import { UIElement } from "./element.js";
import { Picture } from "./picture.js";
import type { Placement } from "./placement.js";
import { PAINT, PLACEMENT } from "./protocol.js";
import { PixelBox } from "./rect.js";
import { AXES, THUMB, UIScrollViewer } from "./scroll-viewer.js";
import { BLEED, Tile } from "./tile.js";

// Dark with a light edge shows on any content.
const THUMB_EDGE = 0x70707070;
const THUMB_MIDDLE = 0xa0000000;

/** The GPU keeps each area's pixels, so one picture, as large as what changed, serves them all. */
const picture = new Picture();
const covered = new PixelBox();
const scratch = new PixelBox();

/** Sets `out` to the pixels that an element may touch. */
export function coverOf({ pixels, outer }: Placement, out: PixelBox): PixelBox {
  if (pixels.isEmpty || out.copy(pixels).grow(BLEED).intersect(outer.clip).isEmpty) out.set(0, 0, 0, 0);
  return out;
}

/** Rectangles of whole pixels, with the corners left out. */
function paintThumbs(scroller: UIScrollViewer, scale: number): void {
  const place = scroller[PLACEMENT];
  coverOf(place, covered);
  for (const axis of AXES) {
    const thumb = scroller[THUMB](axis);
    if (!thumb) continue;
    scratch.snap(thumb.x, thumb.y, thumb, scale).move(Math.round(place.x * scale), Math.round(place.y * scale));
    const { left, top, right, bottom } = scratch;
    picture.fill(scratch.set(left, top + 1, right, bottom - 1), THUMB_EDGE, covered);
    picture.fill(scratch.set(left + 1, top, right - 1, bottom), THUMB_EDGE, covered);
    picture.fill(scratch.set(left + 1, top + 1, right - 1, bottom - 1), THUMB_MIDDLE, covered);
  }
}

/** For each element, the scroll viewers whose thumbs come next because it is the last thing in them. */
function thumbOrder(shown: readonly UIElement[]): Map<UIElement, UIScrollViewer[]> {
  const order = new Map<UIElement, UIScrollViewer[]>();
  const scrollers = shown.filter((element) => element instanceof UIScrollViewer);
  if (scrollers.length === 0) return order;
  const lastIn = new Map<UIElement, UIElement>();
  for (const element of shown.toReversed()) {
    for (let at: UIElement | null = element; at && !lastIn.has(at); at = at[PLACEMENT].block) lastIn.set(at, element);
  }
  for (const scroller of scrollers.reverse()) {
    const last = lastIn.get(scroller) ?? scroller;
    if (!order.get(last)?.push(scroller)) order.set(last, [scroller]);
  }
  return order;
}

/** Paints `box` of an area, and returns its pixels: premultiplied RGBA, good until the next call. */
export function paint(shown: readonly UIElement[], box: PixelBox, scale: number): Uint8Array {
  picture.begin(box);
  const thumbs = thumbOrder(shown);
  for (const element of shown) {
    const place = element[PLACEMENT];
    const hasLook = element[PAINT] !== UIElement.prototype[PAINT];
    if (hasLook && coverOf(place, covered).overlaps(box)) {
      const [x, y] = [Math.round(place.x * scale), Math.round(place.y * scale)];
      picture.lay((place.tile ??= new Tile()).update(element, covered, x, y, scale), x, y, covered);
    }
    for (const scroller of thumbs.get(element) ?? []) paintThumbs(scroller, scale);
  }
  return picture.bytes;
}
