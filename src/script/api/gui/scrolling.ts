// How the wheel, drags and the focus move scroll viewers.
import { host } from "../core/engine.js";
import type { UIElement } from "./element.js";
import type { Vector2Like } from "./pair.js";
import { CLIENT, PLACEMENT } from "./protocol.js";
import { AXES, type Axis, CAN_SCROLL, SCROLL_BY, THUMB, UIScrollViewer } from "./scroll-viewer.js";

export const UNITS_A_NOTCH = 48;
/** The speed of a release is the drag's over this long. */
const SAMPLE_MS = 100;
/** Coasting slows by a factor of e in this time. */
const COAST_MS = 325;
/** In units a millisecond. */
const MIN_SPEED = 0.03;
/** A thumb is thin, so a press this many units beside it counts. */
const THUMB_MARGIN = 3;

const coasting = new Map<UIScrollViewer, { speed: Vector2Like; time: number }>();

/** The usable scroll viewers that an element is or lies in, innermost first. */
export function scrollersOf(element: UIElement): UIScrollViewer[] {
  const found = [];
  for (let at: UIElement | null = element; at; at = at[PLACEMENT].block) {
    if (at instanceof UIScrollViewer && at[PLACEMENT].isUsable) found.push(at);
  }
  return found;
}

/** The innermost viewer that can move takes the wheel. One that only scrolls sideways does so. */
export function turnWheel(element: UIElement, delta: number, isSideways: boolean): void {
  for (const scroller of scrollersOf(element)) {
    coasting.delete(scroller);
    const axis = isSideways || !scroller[CAN_SCROLL]("y") ? "x" : "y";
    if (scroller[SCROLL_BY](axis, (-delta / 120) * UNITS_A_NOTCH)) return;
  }
}

/** Scrolls as little as shows the element. */
export function reveal(element: UIElement): void {
  const place = element[PLACEMENT];
  for (const scroller of scrollersOf(element).filter((other) => other !== element)) {
    const { owner } = place;
    if (!owner) return;
    const client = scroller[CLIENT]();
    const outer = scroller[PLACEMENT].resolve(owner);
    const { width, height } = place.resolve(owner).bounds;
    for (const axis of AXES) {
      const start = place[axis] - outer[axis] - client[axis];
      const excess = start + (axis === "x" ? width - client.width : height - client.height);
      scroller[SCROLL_BY](axis, Math.min(start, Math.max(0, excess)));
    }
  }
}

export function coast(now: number): void {
  for (const [scroller, state] of coasting) {
    if (now <= state.time) continue;
    const left = Math.exp((state.time - now) / COAST_MS);
    state.time = now;
    const isUsable = scroller[PLACEMENT].isUsable;
    for (const axis of AXES) {
      const hasMoved = isUsable && scroller[SCROLL_BY](axis, state.speed[axis] * COAST_MS * (1 - left));
      state.speed[axis] *= hasMoved ? left : 0;
    }
    if (Math.hypot(state.speed.x, state.speed.y) < MIN_SPEED) coasting.delete(scroller);
  }
}

/** A drag of a scroll viewer's content or thumb. Points are in units from the area's corner. */
export class ScrollDrag {
  #samples: (Vector2Like & { time: number })[];

  private constructor(
    readonly scroller: UIScrollViewer,
    { x, y }: Vector2Like,
    time: number,
    private readonly thumb?: { axis: Axis; gearing: number },
  ) {
    this.#samples = [{ x, y, time }];
    coasting.delete(scroller);
  }

  /** The drag that a press begins at once: on a thumb, or on content that is coasting. */
  static atPress(element: UIElement, point: Vector2Like): ScrollDrag | undefined {
    for (const scroller of scrollersOf(element).reverse()) {
      const [x, y] = AXES.map((axis) => point[axis] - scroller[PLACEMENT][axis]);
      for (const axis of AXES) {
        const thumb = scroller[THUMB](axis);
        const isNear = (at: number, length: number) => at >= -THUMB_MARGIN && at < length + THUMB_MARGIN;
        if (thumb && isNear(x - thumb.x, thumb.width) && isNear(y - thumb.y, thumb.height)) {
          return new ScrollDrag(scroller, point, host.now(), { axis, gearing: thumb.gearing });
        }
      }
      if (coasting.has(scroller)) return new ScrollDrag(scroller, point, host.now());
    }
    return undefined;
  }

  /** The drag of the innermost viewer that can follow a pointer which has left `start`, where it was at `time`. */
  static towards(element: UIElement, start: Vector2Like, time: number, point: Vector2Like): ScrollDrag | undefined {
    const axis = Math.abs(point.x - start.x) > Math.abs(point.y - start.y) ? "x" : "y";
    const able = scrollersOf(element).filter((scroller) => scroller[CAN_SCROLL](axis));
    const scroller = able.find((one) => one[CAN_SCROLL](axis, start[axis] - point[axis])) ?? able[0];
    return scroller && new ScrollDrag(scroller, start, time);
  }

  move({ x, y }: Vector2Like): void {
    const last = this.#samples[this.#samples.length - 1];
    const moved = { x: x - last.x, y: y - last.y };
    const time = host.now();
    this.#samples = [...this.#samples.filter((sample) => time - sample.time <= SAMPLE_MS), { x, y, time }];
    if (!this.scroller[PLACEMENT].isUsable) return;
    if (this.thumb) this.scroller[SCROLL_BY](this.thumb.axis, moved[this.thumb.axis] * this.thumb.gearing);
    else for (const axis of AXES) this.scroller[SCROLL_BY](axis, -moved[axis]);
  }

  release(point: Vector2Like): void {
    this.move(point);
    const [first] = this.#samples;
    const time = host.now();
    if (this.thumb || time <= first.time) return;
    const [x, y] = AXES.map((axis) => (first[axis] - point[axis]) / (time - first.time));
    if (Math.hypot(x, y) >= MIN_SPEED) coasting.set(this.scroller, { speed: { x, y }, time });
  }
}
