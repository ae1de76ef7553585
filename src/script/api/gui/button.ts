import { host } from "../core/engine.js";
import { alive } from "../core/engine-object.js";
import { paintBox, paintFocusRing } from "./box-look.js";
import { fire } from "./callback.js";
import { giveFocus, isMenuStop } from "./menu/navigation.js";
import { BoxBlock, STYLE } from "./panel.js";
import * as hook from "./protocol.js";
import type { Rect } from "./rect.js";
import type { Context } from "../../../common/skia/skia.js";

const SINK = 3;
const LONG_PRESS_MS = 500;
/** How long a key holds it down. */
const KEY_PRESS_MS = 100;
const LIGHT = { hovered: 0.18, pressed: -0.12 };

/** A box to click. It is a block: give it a `UIText` or a `UIImage`, which sink with it while it is pressed. */
export class UIButton extends BoxBlock {
  /** Called when a press begins and ends on it, or on Enter or Space while it has the focus. */
  onClick: (() => void) | null = null;
  /** Called once a press has lasted half a second, in a menu that of a key too. That press is then not a click. */
  onLongPress: (() => void) | null = null;

  #isHovered = false;
  #isSunk = false;
  /** When the press began, while it may yet be a click. */
  #pressedAt: number | undefined;
  #risesAt = Infinity;
  /** The key that holds it down, in a press that may become a long one. */
  #heldKey: string | undefined;

  constructor() {
    super();
    this.setStyle({ strokeWidth: 1, colorBg: "#FFCE93D8" });
  }

  /** Takes the focus, and scrolls into view. */
  focus(): void {
    giveFocus(alive(this));
  }

  /** @internal It can still be hit where it was before it sank. */
  override [hook.BOUNDS](): Rect {
    const bounds = super[hook.BOUNDS]();
    return this.#isSunk ? { ...bounds, height: bounds.height + SINK } : bounds;
  }

  /** @internal */
  override [hook.CLIENT](): Rect {
    const client = super[hook.CLIENT]();
    return this.#isSunk ? { ...client, y: client.y + SINK } : client;
  }

  /** @internal */
  override [hook.PAINT](context: Context, view: hook.PaintView): void {
    const y = this.#isSunk ? Math.round(SINK * view.scale) / view.scale : 0;
    const box = { x: 0, y, width: view.snapped.width, height: view.snapped.height - y };
    paintBox(context, view, box, this[STYLE], this.#isSunk ? LIGHT.pressed : this.#isHovered ? LIGHT.hovered : 0);
    if (this[hook.HAS_FOCUS]) paintFocusRing(context, view, box, this[STYLE].cornerRadius);
  }

  /** @internal */
  override [hook.HOVER](isOver: boolean): void {
    this.#isHovered = isOver;
    this[hook.INVALIDATE]();
  }

  /** @internal */
  override [hook.POINTER_DOWN](): void {
    this.#pressedAt = host.now();
    this.#sink(true);
  }

  /** @internal */
  override [hook.POINTER_MOVE]({ isOver }: hook.Pointer): void {
    this.#sink(isOver);
  }

  /** @internal */
  override [hook.POINTER_UP]({ isOver }: hook.Pointer): void {
    this.#release(isOver);
  }

  /** @internal */
  override [hook.POINTER_CANCEL](): void {
    this.#pressedAt = this.#heldKey = undefined;
    this.#sink(false);
  }

  /** @internal */
  override [hook.TICK](now: number): void {
    if (now >= this.#risesAt) this.#sink(false);
    if (this.onLongPress && this.#isSunk && now - (this.#pressedAt ?? now) >= LONG_PRESS_MS) {
      this.#pressedAt = undefined;
      fire(this as UIButton, "onLongPress");
    }
  }

  /** @internal */
  override get [hook.TAKES_FOCUS](): boolean {
    return true;
  }

  /** @internal */
  override [hook.KEY_DOWN]({ key, repeat }: hook.KeyPress): boolean {
    if (key !== "Enter" && key !== " ") return false;
    if (repeat) return true;
    if (this.onLongPress && isMenuStop(this)) {
      this.#heldKey = key;
      this[hook.POINTER_DOWN]();
      return true;
    }
    this.#sink(true);
    this.#risesAt = host.now() + KEY_PRESS_MS;
    fire(this as UIButton, "onClick");
    return true;
  }

  /** @internal */
  override [hook.KEY_UP](key: string): void {
    if (key === this.#heldKey) this.#release(true);
  }

  /** @internal */
  override [hook.BLUR](): void {
    if (this.#heldKey || this.#risesAt !== Infinity) this[hook.POINTER_CANCEL]();
  }

  #release(isOver: boolean): void {
    this[hook.TICK](host.now());
    const isClick = isOver && this.#pressedAt !== undefined;
    this[hook.POINTER_CANCEL]();
    if (isClick) fire(this as UIButton, "onClick");
  }

  #sink(isSunk: boolean): void {
    this.#risesAt = Infinity;
    if (isSunk !== this.#isSunk) this[hook.INVALIDATE]();
    this.#isSunk = isSunk;
  }
}
