import { world } from "../core/engine.js";
import { TARGET } from "../rendering/destination.js";
import { noteChange } from "./changes.js";
import type { UIElement } from "./element.js";
import type { Vector2Like } from "./pair.js";
import { type Owner, Space } from "./placement.js";
import { PLACEMENT } from "./protocol.js";
import { MAX_SURFACE_SIDE, PixelBox } from "./rect.js";
import { Surface } from "./surface.js";
import { RENDER, ViewerBox } from "./viewer.js";

/** The areas that are on the screen, the topmost last. */
export const layers = new Set<Layer>();

const scratch = new PixelBox();

/** The inside of a `UIArea`: what it holds, and where that lies in the frame. */
export class Layer implements Owner {
  readonly space = new Space();
  readonly surface: Surface = new Surface(this);
  readonly viewers = new Set<ViewerBox>();
  /** Pixels a unit. */
  scale = 1;
  visible = true;
  #pixelRatio = 1;
  /** Where it lies in the frame. */
  readonly #frame = new PixelBox();

  constructor(private readonly shape: { origin: Vector2Like; size: Vector2Like; scale: number }) {}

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

  /** Takes the area's present origin, size and scale. */
  fit(pixelRatio = this.#pixelRatio): void {
    const { origin, size } = this.shape;
    const { box, clip } = this.space;
    const scale = this.shape.scale * pixelRatio;
    this.#pixelRatio = pixelRatio;
    const [left, top] = [Math.round(origin.x * scale), Math.round(origin.y * scale)];
    const [width, height] = [size.x, size.y].map((side) => Math.min(Math.round(side * scale), MAX_SURFACE_SIDE));
    this.#frame.set(left, top, left + width, top + height);
    if (scale === this.scale && size.x === box.width && size.y === box.height) return;
    this.scale = scale;
    this.space.box = { width: size.x, height: size.y };
    clip.set(0, 0, width, height);
    noteChange();
  }

  /** A point of the window, in units from the area's corner. */
  toUnits({ x, y }: Vector2Like): Vector2Like {
    const { left, top } = this.#frame;
    return { x: (x * this.#pixelRatio - left) / this.scale, y: (y * this.#pixelRatio - top) / this.scale };
  }

  /** The topmost of what `isSolid` at a point of the window. */
  elementAt(point: Vector2Like, isSolid: (element: UIElement) => boolean): UIElement | undefined {
    const x = point.x * this.#pixelRatio - this.#frame.left;
    const y = point.y * this.#pixelRatio - this.#frame.top;
    if (!this.visible || !this.space.clip.contains(x, y)) return undefined;
    return [...this.surface.elements, ...this.viewers].reverse().find((element) => {
      const { pixels, outer } = element[PLACEMENT].resolve(this);
      return pixels.contains(x, y) && outer.clip.contains(x, y) && isSolid(element);
    });
  }

  renderViewers(): void {
    for (const box of [...this.viewers]) {
      if (this.isShown && this.viewers.has(box) && !this.#shownPart(box).isEmpty) box.viewer[RENDER]();
    }
  }

  draw({ width, height }: { width: number; height: number }): void {
    const { left, top } = this.#frame;
    if (!this.visible || this.#frame.isEmpty || !this.#frame.overlaps(scratch.set(0, 0, width, height))) return;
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
