import type { Context } from "../../../../common/skia/skia.js";
import { UIElement } from "../element.js";
import { currentScreen, isReachable, Layer, layers, type Screen, type Shape } from "../layer.js";
import { type Popup, popups } from "../popup.js";
import * as hook from "../protocol.js";
import { clamp, PixelBox, type Rect, type Size } from "../rect.js";
import { UIScrollViewer } from "../scroll-viewer.js";
import { cssColor } from "../style.js";
import type { FontStyle } from "../text/text-style.js";
import { inkOn, lineOf, paintLine } from "./look.js";
import type { WidgetStyle } from "./widget.js";

export interface UIDropdownStyle extends WidgetStyle, FontStyle {
  /** The text's colour. #FF1C2333 by default. */
  colorFg: string;
}

/** Beside an option's text. */
export const PADDING = 10;
/** Half a row more shows that there are others. */
const MOST_ROWS = 8.5;
/** In font sizes. */
const ROW_HEIGHT = 1.8;
/** The list's corner radius, and so its margin. */
const INSET = 4;
/** Between the list and its dropdown. */
const GAP = 2;
/** The list is as wide as the widest of this many options. */
const MOST_MEASURED = 500;

const scratch = new PixelBox();

/** All that is not the list, while it is open. */
class Backdrop extends UIElement {
  override get [hook.TAKES_POINTER](): boolean {
    return true;
  }
}

/** Every row in one element, which paints only those that show. */
class Rows extends UIElement {
  readonly rowHeight: number;
  #pointedAt: number;

  constructor(
    readonly style: UIDropdownStyle,
    readonly options: readonly string[],
    private readonly selected: number,
    private readonly onPick: (index: number) => void,
  ) {
    super();
    this.rowHeight = Math.ceil(ROW_HEIGHT * style.fontSize);
    this.#pointedAt = Math.max(selected, 0);
    this.onPointerMove = (_, y) => (this.pointedAt = Math.floor(y / this.rowHeight));
  }

  get pointedAt(): number {
    return this.#pointedAt;
  }
  set pointedAt(wanted: number) {
    const index = clamp(wanted, 0, this.options.length - 1);
    if (index !== this.#pointedAt) this[hook.INVALIDATE]();
    this.#pointedAt = index;
  }

  override get [hook.TAKES_POINTER](): boolean {
    return true;
  }

  override [hook.BOUNDS](box: Size): Rect {
    return { x: 0, y: 0, width: box.width, height: box.height };
  }

  override [hook.POINTER_UP]({ y, isOver }: hook.Pointer): void {
    this.pointedAt = Math.floor(y / this.rowHeight);
    if (isOver) this.onPick(this.pointedAt);
  }

  override [hook.PAINT](context: Context, { snapped: { width }, scale }: hook.PaintView): void {
    const { style, rowHeight: height } = this;
    const top = -context.getTransform().f / scale;
    const end = Math.min(this.options.length, (top + context.canvas.height / scale) / height);
    for (let index = Math.max(0, Math.floor(top / height)); index < end; index++) {
      const y = index * height;
      const isPointedAt = index === this.#pointedAt;
      if (isPointedAt || index === this.selected) {
        context.beginPath();
        context.roundRect(0, y, width, height, Math.min(style.cornerRadius, INSET));
        context.fillStyle = cssColor(isPointedAt ? style.colorAccent : `#38${style.colorAccent.slice(3)}`);
        context.fill();
      }
      const room = { x: PADDING - INSET, y, width: width - PADDING, height };
      const ink = isPointedAt ? inkOn(style.colorAccent) : style.colorFg;
      paintLine(context, lineOf(this.options[index], style), room, ink);
    }
  }
}

/** A dropdown's open list. `onEnd` gets the option that was picked, if any, and must release it. */
export class OptionList implements Popup {
  readonly #shape: Shape = { origin: { x: 0, y: 0 }, size: { x: 0, y: 0 }, scale: 1, anchor: "top-left" };
  readonly layer: Layer = new Layer(this.#shape);
  readonly #backdrop = new Backdrop();
  readonly #box = new UIScrollViewer();
  readonly #rows: Rows;
  readonly #textWidth: number;

  constructor(
    private readonly dropdown: UIElement,
    style: UIDropdownStyle,
    options: readonly string[],
    selected: number,
    private readonly onEnd: (picked?: number) => void,
  ) {
    const { strokeWidth, colorStroke, colorBg } = style;
    this.#box.setStyle({ cornerRadius: INSET, strokeWidth, colorStroke, colorBg: `#FF${colorBg.slice(3)}` });
    this.#rows = new Rows(style, options, selected, onEnd);
    this.#rows.block = this.#box;
    this.#textWidth = Math.max(...options.slice(0, MOST_MEASURED).map((option) => lineOf(option, style).width));
    this.#backdrop.onPointerDown = () => onEnd();
    this.layer.backdrop = this.#backdrop;
    for (const element of [this.#backdrop, this.#box, this.#rows]) this.layer.add(element);
    layers.add(this.layer);
    popups.add(this);
    if (this.#place(currentScreen())) this.#pointAt(selected);
  }

  follow(screen: Screen): void {
    if (!this.#place(screen)) this.onEnd();
  }

  /** Returns whether it used the key. */
  keyDown({ key, repeat, ctrlKey, altKey, metaKey }: hook.KeyPress): boolean {
    const { pointedAt, options } = this.#rows;
    const page = Math.floor(MOST_ROWS);
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    const move = { ...moves, ArrowLeft: 0, ArrowRight: 0 }[key];
    if (typeof move === "number") {
      this.#pointAt(pointedAt + move);
    } else if (key === "Enter" || key === " " || key === "Escape") {
      if (!repeat) this.onEnd(key === "Escape" ? undefined : pointedAt);
    } else if (key.length === 1 && !ctrlKey && !altKey && !metaKey) {
      const matches = [...options.keys()].filter((i) => options[i].toLowerCase().startsWith(key.toLowerCase()));
      this.#pointAt(matches.find((i) => i > pointedAt) ?? matches.at(0) ?? pointedAt);
    } else {
      return false;
    }
    return true;
  }

  release(): void {
    popups.delete(this);
    layers.delete(this.layer);
    for (const element of [this.#backdrop, this.#box, this.#rows]) element.dispose();
    this.layer.surface.release();
  }

  #pointAt(index: number): void {
    const rows = this.#rows;
    rows.pointedAt = index;
    const top = rows.pointedAt * rows.rowHeight;
    const least = top + rows.rowHeight - this.#box[hook.CLIENT]().height;
    this.#box.setScrollPosition(0, clamp(Math.min(this.#box.scrollPosition.y, top), least, 1e7));
  }

  /** Below the dropdown, or above if there is more room, and within the window. False if the dropdown is not seen. */
  #place(screen: Screen): boolean {
    const place = this.dropdown[hook.PLACEMENT];
    const { owner } = place;
    if (!(owner instanceof Layer) || !isReachable(this.dropdown)) return false;
    if (scratch.copy(place.pixels).intersect(place.outer.clip).isEmpty) return false;
    const { scale, frame } = owner;
    const { left, top, bottom, width: ownWidth } = scratch.copy(place.pixels).move(frame.left, frame.top);
    const { rowHeight, options } = this.#rows;
    const toPixels = (units: number) => Math.ceil(units * scale);
    const heightOf = (rows: number) => toPixels(rows * rowHeight + 2 * INSET);

    const gap = toPixels(GAP);
    const wanted = heightOf(Math.min(options.length, MOST_ROWS));
    const [above, below] = [top - gap, screen.height - bottom - gap];
    const isBelow = below >= wanted || below >= above;
    const height = Math.min(wanted, Math.max(isBelow ? below : above, heightOf(2)), screen.height);
    const width = Math.min(Math.max(ownWidth, toPixels(this.#textWidth + 2 * PADDING + INSET)), screen.width);
    const x = clamp(left, 0, screen.width - width);
    const y = clamp(isBelow ? bottom + gap : top - gap - height, 0, screen.height - height);

    const size = { x: width / scale, y: height / scale };
    Object.assign(this.#shape, { origin: { x: x / scale, y: y / scale }, size, scale: scale / screen.pixelRatio });
    this.#box.size = size;
    // A hair less, or rounding could leave a list that fits with something to scroll.
    this.#box.setContentSize(size.x - 2 * INSET, options.length * rowHeight - 1e-6);
    this.layer.fit(screen);
    return true;
  }
}
