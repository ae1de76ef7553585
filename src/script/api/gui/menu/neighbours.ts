// Which element lies next in a direction.
import type { UIElement } from "../element.js";
import type { Layer } from "../layer.js";
import { type Direction, PLACEMENT } from "../protocol.js";
import { clamp } from "../rect.js";
import { scrollersOf } from "../scrolling.js";

/** A unit to the side counts as this many ahead. */
const SIDEWAYS_COST = 2;

type Span = readonly [start: number, end: number];

/** A rectangle, turned so that the direction is that in which `along` grows. */
interface Extent {
  readonly along: Span;
  readonly across: Span;
}

const lengthOf = ([start, end]: Span) => end - start;
const gapBetween = (a: Span, b: Span) => Math.max(0, a[0] - b[1], b[0] - a[1]);
const within = ([start, end]: Span, limits: Span): Span => [clamp(start, ...limits), clamp(end, ...limits)];
const isAhead = ({ along: from }: Extent, { along: to }: Extent) =>
  to[0] > from[0] && to[1] > from[1] && from[1] - to[0] <= Math.min(lengthOf(from), lengthOf(to)) / 2;

function extentOf(layer: Layer, element: UIElement, { axis, sign }: Direction): Extent {
  const place = element[PLACEMENT].resolve(layer);
  const { width, height } = place.bounds;
  const spans: Record<"x" | "y", Span> = { x: [place.x, place.x + width], y: [place.y, place.y + height] };
  const [start, end] = spans[axis];
  return { along: sign > 0 ? [start, end] : [-end, -start], across: spans[axis === "x" ? "y" : "x"] };
}

function cheapest(costs: Iterable<readonly [UIElement, number]>): UIElement | undefined {
  let [best, least]: [UIElement | undefined, number] = [undefined, Infinity];
  for (const [element, cost] of costs) if (cost < least) [best, least] = [element, cost];
  return best;
}

/** The nearest of `stops` that lies that way from `from`. */
export function nextTowards(layer: Layer, from: UIElement, stops: UIElement[], way: Direction): UIElement | undefined {
  const start = extentOf(layer, from, way);
  const shared = scrollersOf(from);
  return cheapest(
    stops.map((stop) => {
      // What another scroll viewer hides counts as lying at its edge, behind all that it shows.
      const whole = extentOf(layer, stop, way);
      let { along, across } = whole;
      for (const scroller of scrollersOf(stop).filter((other) => !shared.includes(other))) {
        const limits = extentOf(layer, scroller, way);
        [along, across] = [within(along, limits.along), within(across, limits.across)];
      }
      if (!isAhead(start, { along, across })) return [stop, Infinity];
      const hidden = (part: Span, all: Span) => Math.abs(part[0] - all[0]) + Math.abs(part[1] - all[1]);
      const unseen = hidden(along, whole.along) + hidden(across, whole.across);
      const sideways = SIDEWAYS_COST * gapBetween(start.across, across) + Math.abs(across[0] - start.across[0]) / 100;
      return [stop, along[0] - start.along[1] + sideways + unseen];
    }),
  );
}

/** Where going that way from `from` comes round again: the farthest back, and in its row if the way is sideways. */
export function wrapTowards(layer: Layer, from: UIElement, stops: UIElement[], way: Direction): UIElement | undefined {
  const start = extentOf(layer, from, way);
  const inLine = stops.filter(
    (stop) => way.axis === "y" || !gapBetween(start.across, extentOf(layer, stop, way).across),
  );
  if (!inLine.some((stop) => isAhead(extentOf(layer, stop, way), start))) return undefined;
  return cheapest(
    inLine.map((stop) => {
      const { along, across } = extentOf(layer, stop, way);
      // The rows of a list come before what follows the list, however far they reach.
      const outer = extentOf(layer, scrollersOf(stop).at(-1) ?? stop, way).along[0];
      return [stop, outer + (along[0] - outer) / 1e3 + gapBetween(start.across, across) / 1e4];
    }),
  );
}
