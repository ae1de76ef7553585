import { host, world } from "../core/engine.js";
import { TARGET } from "../rendering/destination.js";
import { type Anchor, ANCHORS } from "./anchor.js";
import { noteChange } from "./changes.js";
import type { UIElement } from "./element.js";
import { focused, setFocus } from "./focus.js";
import type { Vector2Like } from "./pair.js";
import { type Owner, Space } from "./placement.js";
import { PLACEMENT } from "./protocol.js";
import { clamp, MAX_SURFACE_SIDE, PixelBox, type Size } from "./rect.js";
import { Surface } from "./surface.js";
import { RENDER, ViewerBox } from "./viewer.js";

/** The areas that are on the screen, the topmost last. */
export const layers = new Set<Layer>();

export const SCALE_LIMITS = [0.01, 100] as const;

const scratch = new PixelBox();

/** The window, in pixels. */
export interface Screen extends Size {
  readonly pixelRatio: number;
}

export function currentScreen(): Screen {
  const { width, height } = host.display.frameSize();
  return { width, height, pixelRatio: host.display.size().pixelRatio };
}

/** What a script sets on an area. */
export interface Shape {
  origin: Vector2Like;
  /** Undefined until it is set. */
  size?: Vector2Like;
  scale: number;
  anchor: Anchor;
  referenceSize?: Vector2Like;
}

/** How many times a reference size fits the window. A side of 0 does not count; undefined if neither does. */
function timesFitting(reference: Vector2Like | undefined, { width, height, pixelRatio }: Screen): number | undefined {
  if (!reference?.x && !reference?.y) return undefined;
  return (
    Math.min(reference.x ? width / reference.x : Infinity, reference.y ? height / reference.y : Infinity) / pixelRatio
  );
}

/** The inside of a `UIArea`: what it holds, and where that lies in the frame. */
export class Layer implements Owner {
  readonly space = new Space();
  readonly surface: Surface = new Surface(this);
  readonly viewers = new Set<ViewerBox>();
  /** Pixels a unit. */
  scale = 1;
  visible = true;
  /** If there is one, it is hit wherever nothing else is, and the focus stays where it is. */
  backdrop: UIElement | undefined;
  /** Where it lies in the frame. */
  readonly frame = new PixelBox();
  #screen = currentScreen();

  constructor(private readonly shape: Shape) {}

  get isShown(): boolean {
    return this.visible && layers.has(this);
  }

  add(element: UIElement): void {
    const place = element[PLACEMENT];
    place.owner?.remove(element);
    place.owner = this;
    if (element instanceof ViewerBox) this.viewers.add(element);
    else this.surface.add(element);
    noteChange();
  }

  remove(element: UIElement): void {
    if (element[PLACEMENT].owner !== this) return;
    element[PLACEMENT].owner = undefined;
    if (element instanceof ViewerBox) this.viewers.delete(element);
    else this.surface.remove(element);
    noteChange();
  }

  /** Takes the area's present shape. */
  fit(screen = this.#screen): void {
    const { origin, anchor, referenceSize } = this.shape;
    const { box, clip } = this.space;
    const times = timesFitting(referenceSize, screen);
    const scale = clamp(this.shape.scale * (times ?? 1), ...SCALE_LIMITS) * screen.pixelRatio;
    const size = this.shape.size ?? (times ? { x: screen.width / scale, y: screen.height / scale } : { x: 0, y: 0 });
    this.#screen = screen;
    const [width, height] = [size.x, size.y].map((side) => Math.min(Math.round(side * scale), MAX_SURFACE_SIDE));
    const left = Math.round(origin.x * scale + ANCHORS[anchor].x * (screen.width - width));
    const top = Math.round(origin.y * scale + ANCHORS[anchor].y * (screen.height - height));
    this.frame.set(left, top, left + width, top + height);
    if (scale === this.scale && size.x === box.width && size.y === box.height) return;
    this.scale = scale;
    this.space.box = { width: size.x, height: size.y };
    clip.set(0, 0, width, height);
    noteChange();
  }

  /** A point of the window, in units from the area's corner. */
  toUnits({ x, y }: Vector2Like): Vector2Like {
    const { left, top } = this.frame;
    return {
      x: (x * this.#screen.pixelRatio - left) / this.scale,
      y: (y * this.#screen.pixelRatio - top) / this.scale,
    };
  }

  /** The topmost of what `isSolid` at a point of the window. */
  elementAt(point: Vector2Like, isSolid: (element: UIElement) => boolean): UIElement | undefined {
    const x = point.x * this.#screen.pixelRatio - this.frame.left;
    const y = point.y * this.#screen.pixelRatio - this.frame.top;
    if (!this.visible || !this.space.clip.contains(x, y)) return this.backdrop;
    const found = [...this.surface.elements, ...this.viewers].reverse().find((element) => {
      const { pixels, outer } = element[PLACEMENT].resolve(this);
      return pixels.contains(x, y) && outer.clip.contains(x, y) && isSolid(element);
    });
    return found ?? this.backdrop;
  }

  renderViewers(): void {
    for (const box of [...this.viewers]) {
      if (this.isShown && this.viewers.has(box) && !this.#shownPart(box).isEmpty) box.viewer[RENDER]();
    }
  }

  draw({ width, height }: { width: number; height: number }): void {
    const { left, top } = this.frame;
    if (!this.visible || this.frame.isEmpty || !this.frame.overlaps(scratch.set(0, 0, width, height))) return;
    this.surface.draw(left, top);
    for (const box of this.viewers) {
      const clip = this.#shownPart(box);
      if (clip.isEmpty) continue;
      const { pixels } = box[PLACEMENT];
      const [x, y] = [left + pixels.left, top + pixels.top];
      world.drawUiViewer(box.viewer[TARGET], x, y, left + clip.left, top + clip.top, clip.width, clip.height);
    }
  }

  #shownPart(box: ViewerBox): PixelBox {
    const { pixels, outer } = box[PLACEMENT].resolve(this);
    return scratch.copy(pixels).intersect(outer.clip);
  }
}

/** Whether the user can reach an element: it is on the screen, shown and enabled. */
export function isReachable(element: UIElement): boolean {
  const { owner } = element[PLACEMENT];
  return owner instanceof Layer && owner.isShown && element[PLACEMENT].isUsable;
}

/** The focused element, which first loses the focus if the user can no longer reach it. */
export function reachableFocus(): UIElement | undefined {
  if (focused && !isReachable(focused)) setFocus(undefined);
  return focused;
}
