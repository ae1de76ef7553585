import type { Vector2 } from "three/src/math/Vector2.js";
import { boolean, clamped, instance, wrongType } from "../core/checks.js";
import { alive, EngineObject, RELEASE } from "../core/engine-object.js";
import { type Anchor, checkAnchor } from "./anchor.js";
import { fire } from "./callback.js";
import { UIElement } from "./element.js";
import { Layer, layers, SCALE_LIMITS, type Shape } from "./layer.js";
import { closeMenu, openMenu } from "./menu/navigation.js";
import { extent, Pair, type Vector2Like } from "./pair.js";
import { BOX, UI3DViewer } from "./viewer.js";

export const LAYER = Symbol("layer");

/** A rectangle of the window that holds elements and viewers. `UIManager.add` shows it. */
export class UIArea extends EngineObject {
  /** After `focusFirst`, called on Escape or a gamepad's B, unless an element uses it. If null, the game gets them. */
  onCancel: (() => void) | null = null;

  readonly #origin = new Pair(this, "origin", 0, 0, () => this[LAYER].fit());
  readonly #size = new Pair(this, "size", 0, 0, () => this.#resized(), extent);
  readonly #reference = new Pair(this, "referenceSize", 0, 0, () => this[LAYER].fit(), extent);
  readonly #shape: Shape = { origin: this.#origin, scale: 1, anchor: "top-left", referenceSize: this.#reference };
  /** @internal */
  readonly [LAYER]: Layer = new Layer(this.#shape);

  /** In units right and down from the window's `anchor`. (0, 0) by default. */
  get origin(): Vector2 {
    return this.#origin.live;
  }
  set origin(origin: Vector2Like) {
    this.#origin.assign(origin);
  }

  /** Fills `out` with `origin`, and returns it. */
  getOrigin<T extends Vector2Like>(out: T): T {
    return this.#origin.fill(out);
  }

  /** Sets `origin` from two numbers or a vector. */
  setOrigin(x: number | Vector2Like, y?: number): this {
    this.#origin.set(x, y);
    return this;
  }

  /** The point of the window that `origin` counts from, and its own point that lies there. "top-left" by default. */
  get anchor(): Anchor {
    return alive(this).#shape.anchor;
  }
  set anchor(anchor: Anchor) {
    alive(this).#shape.anchor = checkAnchor("UIArea.anchor", anchor);
    this[LAYER].fit();
  }

  /**
   * The window that it was laid out for: it is scaled by as much as lets that fit the real one. A side of 0 does not
   * count, and null stands for (0, 0), the default.
   */
  get referenceSize(): Vector2 {
    return this.#reference.live;
  }
  set referenceSize(size: Vector2Like | null) {
    this.#reference.assign(size === null ? { x: 0, y: 0 } : size);
  }

  /** Fills `out` with `referenceSize`, and returns it. */
  getReferenceSize<T extends Vector2Like>(out: T): T {
    return this.#reference.fill(out);
  }

  /** Sets `referenceSize` from two numbers or a vector. */
  setReferenceSize(width: number | Vector2Like, height?: number): this {
    this.#reference.set(width, height);
    return this;
  }

  /** In units. It clips everything in the area. (0, 0) by default; until it is set, a `referenceSize` makes it fill the window. */
  get size(): Vector2 {
    return this.#size.live;
  }
  set size(size: Vector2Like) {
    this.#size.assign(size);
  }

  /** Fills `out` with `size`, and returns it. */
  getSize<T extends Vector2Like>(out: T): T {
    return this.#size.fill(out);
  }

  /** Sets `size` from two numbers or a vector. */
  setSize(width: number | Vector2Like, height?: number): this {
    this.#size.set(width, height);
    return this;
  }

  /** Multiplies all its units, those of its own origin and size too. From 0.01 to 100; 1 by default. */
  get scale(): number {
    return alive(this).#shape.scale;
  }
  set scale(scale: number) {
    alive(this).#shape.scale = clamped("UIArea.scale", "the value", scale, ...SCALE_LIMITS);
    this[LAYER].fit();
  }

  /** A hidden area takes no input, and keeps its place among the others. True by default. */
  get visible(): boolean {
    return alive(this)[LAYER].visible;
  }
  set visible(visible: boolean) {
    alive(this)[LAYER].visible = boolean("UIArea.visible", "the value", visible);
  }

  /** A copy of the list of its elements, in the order that they are painted. */
  get elements(): UIElement[] {
    return alive(this)[LAYER].surface.elements;
  }

  /** Puts an element on top of the others, and takes it from the area that had it. */
  add(element: UIElement): void {
    alive(this)[LAYER].add(instance("UIArea.add", "element", element, UIElement, "a UIElement"));
  }

  /** Takes an element out, if it is here. What lies in it stays. */
  remove(element: UIElement): void {
    if (!(element instanceof UIElement)) throw wrongType("UIArea.remove", "element", "a UIElement", element);
    alive(this)[LAYER].remove(element);
  }

  /** Takes out all elements. */
  clear(): void {
    for (const element of this.elements) this[LAYER].remove(element);
  }

  /** A copy of the list of its viewers, which lie over its elements. */
  get viewers(): UI3DViewer[] {
    return Array.from(alive(this)[LAYER].viewers, (box) => box.viewer);
  }

  /** Puts a viewer on top of the others, and takes it from the area that had it. */
  addViewer(viewer: UI3DViewer): void {
    alive(this)[LAYER].add(instance("UIArea.addViewer", "viewer", viewer, UI3DViewer, "a UI3DViewer")[BOX]);
  }

  /** Takes a viewer out, if it is here. */
  removeViewer(viewer: UI3DViewer): void {
    if (!(viewer instanceof UI3DViewer)) throw wrongType("UIArea.removeViewer", "viewer", "a UI3DViewer", viewer);
    alive(this)[LAYER].remove(viewer[BOX]);
  }

  /** Takes out all viewers. */
  clearViewer(): void {
    for (const viewer of this.viewers) this.removeViewer(viewer);
  }

  /**
   * Makes it a menu, and focuses the first of its elements that can be worked. Whenever it shows from then on, the
   * arrow keys and a gamepad move the focus within it.
   */
  focusFirst(): void {
    const cancel = () => {
      const isHeard = Boolean(this.onCancel);
      fire(this as UIArea, "onCancel");
      return isHeard;
    };
    openMenu(alive(this)[LAYER], cancel);
  }

  /** Undoes `focusFirst`, and takes the focus from its elements. */
  blur(): void {
    closeMenu(alive(this)[LAYER]);
  }

  #resized(): void {
    this.#shape.size = this.#size;
    this[LAYER].fit();
  }

  /** @internal */
  protected override [RELEASE](): void {
    closeMenu(this[LAYER]);
    this.clear();
    this.clearViewer();
    layers.delete(this[LAYER]);
    this[LAYER].surface.release();
  }
}
