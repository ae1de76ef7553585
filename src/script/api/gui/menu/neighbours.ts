// Which element lies next in a direction.
import type { UIElement } from "../element.js";
import type { Layer } from "../layer.js";
import { type Direction, DIRECTIONS, KEEPS_SIDEWAYS, PLACEMENT } from "../protocol.js";
import { clamp } from "../rect.js";
import { scrollersOf } from "../scrolling.js";

/** A unit to the side counts as this many ahead. */
const SIDEWAYS_COST = 2;
/** Left and right leave a row only if it has no more that way. */
const OFF_ROW_COST = 1e8;
/** Finding what arrows cannot reach takes the square of this. */
const MOST_SEARCHED = 150;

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
      const isOffRow = way.axis === "x" && (across[0] >= start.across[1] || across[1] <= start.across[0]);
      return [stop, along[0] - start.along[1] + sideways + unseen + (isOffRow ? OFF_ROW_COST : 0)];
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

/** The stops that arrows lead to from `from`, without coming round. */
function reachOf(layer: Layer, from: UIElement, stops: UIElement[]): Set<UIElement> {
  const reached = new Set([from]);
  for (const at of reached) {
    const groups = scrollersOf(at).map((scroller) => stops.filter((stop) => scrollersOf(stop).includes(scroller)));
    for (const way of DIRECTIONS.values()) {
      if (way.axis === "x" && at[KEEPS_SIDEWAYS]) continue;
      let next: UIElement | undefined;
      for (const group of [...groups, stops]) next ??= nextTowards(layer, at, group, way);
      if (next) reached.add(next);
    }
  }
  return reached;
}

/** For each menu, the index of the stop that `nextIsland` last went for, so that each gets its turn. */
const lastSought = new WeakMap<Layer, number>();

/** The start of the next part of a menu that arrows do not lead to, such as a second column of sliders. */
export function nextIsland(layer: Layer, from: UIElement, stops: UIElement[], way: Direction): UIElement | undefined {
  if (stops.length > MOST_SEARCHED) return undefined;
  const reached = reachOf(layer, from, stops);
  const index = (lastSought.get(layer) ?? -1) + 1;
  const missed = [...stops.slice(index), ...stops.slice(0, index)].filter((stop) => !reached.has(stop));
  if (missed.length === 0) return undefined;
  const [first] = missed;
  lastSought.set(layer, stops.indexOf(first));
  const { across } = extentOf(layer, first, way);
  const island = reachOf(layer, first, stops);
  const column = missed.filter((stop) => island.has(stop) && !gapBetween(across, extentOf(layer, stop, way).across));
  const start = cheapest(column.map((stop) => [stop, extentOf(layer, stop, way).along[0]]));
  return start && reachOf(layer, start, stops).has(first) ? start : first;
}
