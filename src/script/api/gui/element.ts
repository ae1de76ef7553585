import type { SKRSContext2D } from "@napi-rs/canvas";
import type { Vector2 } from "three/src/math/Vector2.js";
import * as check from "../core/checks.js";
import { alive, classOf, EngineObject, RELEASE } from "../core/engine-object.js";
import { type Anchor, checkAnchor } from "./anchor.js";
import type { UIBlock } from "./block.js";
import { noteChange } from "./changes.js";
import { focused, setFocus } from "./focus.js";
import type { Vector2Like } from "./pair.js";
import { Placement } from "./placement.js";
import * as hook from "./protocol.js";
import type { Rect, Size } from "./rect.js";

/** `x` and `y` are in units from the element's origin. */
export type PointerCallback = (x: number, y: number) => void;

/** Something in a `UIArea`. */
export abstract class UIElement extends EngineObject {
  /** @internal */
  readonly [hook.PLACEMENT]: Placement = new Placement(this);

  /** Called when the left button or a finger goes down on it. */
  onPointerDown: PointerCallback | null = null;
  /** Called when that press ends, wherever the pointer is by then. */
  onPointerUp: PointerCallback | null = null;
  /** Called when the pointer moves over it, or anywhere during a press that began on it. */
  onPointerMove: PointerCallback | null = null;

  /** In units right and down from the `anchor` of its block's client box, or of the area. (0, 0) by default. */
  get origin(): Vector2 {
    return this[hook.PLACEMENT].origin.live;
  }
  set origin(origin: Vector2Like) {
    this[hook.PLACEMENT].origin.assign(origin);
  }

  /** Fills `out` with `origin`, and returns it. */
  getOrigin<T extends Vector2Like>(out: T): T {
    return this[hook.PLACEMENT].origin.fill(out);
  }

  /** Sets `origin` from two numbers or a vector. */
  setOrigin(x: number | Vector2Like, y?: number): this {
    this[hook.PLACEMENT].origin.set(x, y);
    return this;
  }

  /** The point of its block that `origin` counts from, and its own point that lies there. "top-left" by default. */
  get anchor(): Anchor {
    return alive(this)[hook.PLACEMENT].anchor ?? "top-left";
  }
  set anchor(value: Anchor) {
    const anchor = checkAnchor(`${classOf(alive(this))}.anchor`, value);
    if (anchor !== this[hook.PLACEMENT].anchor) this[hook.INVALIDATE]();
    this[hook.PLACEMENT].anchor = anchor;
  }

  /** The block that places and clips it. Null, the default, stands for the area. */
  get block(): UIBlock | null {
    return alive(this)[hook.PLACEMENT].block;
  }
  set block(block: UIBlock | null) {
    const where = `${classOf(alive(this))}.block`;
    if (block !== null && !(hook.CLIENT in check.instance(where, "the value", block, UIElement, "a UIBlock or null"))) {
      throw check.wrongType(where, "the value", "a UIBlock or null", block);
    }
    const { hasHeld } = this[hook.PLACEMENT];
    for (let above = block; above; above = hasHeld ? above[hook.PLACEMENT].block : null) {
      if (above === (this as UIElement)) throw new RangeError(`${where}: a block cannot lie inside itself`);
    }
    if (block) block[hook.PLACEMENT].hasHeld = true;
    this[hook.PLACEMENT].block = block;
    noteChange();
  }

  /** False hides it and all that lies in it. True by default. */
  get visible(): boolean {
    return alive(this)[hook.PLACEMENT].visible;
  }
  set visible(visible: boolean) {
    alive(this)[hook.PLACEMENT].visible = check.boolean(`${classOf(this)}.visible`, "the value", visible);
    noteChange();
  }

  /** False fades it and all that lies in it, and they ignore input. True by default. */
  get enabled(): boolean {
    return alive(this)[hook.PLACEMENT].enabled;
  }
  set enabled(enabled: boolean) {
    alive(this)[hook.PLACEMENT].enabled = check.boolean(`${classOf(this)}.enabled`, "the value", enabled);
    noteChange();
  }

  /** @internal Says that its look or bounds have changed. */
  [hook.INVALIDATE](): void {
    this[hook.PLACEMENT].invalidate();
  }

  /**
   * @internal What it paints and where it can be hit, in units from its origin, given the box that it aligns to. It is
   * kept until `INVALIDATE`, or until that box changes size.
   */
  [hook.BOUNDS](_box: Size): Rect {
    return { x: 0, y: 0, width: 0, height: 0 };
  }

  /** @internal The size that its anchor is a point of. One that places itself in its box gives that box. */
  [hook.FOOTPRINT](box: Size): Size {
    return box;
  }

  /** @internal Paints within its bounds, in units from its origin, which is on a whole pixel. State is restored. */
  [hook.PAINT](_context: SKRSContext2D, _view: hook.PaintView): void {}

  /** @internal If false, a press on it goes on to its block, as a label's does to its button. */
  get [hook.TAKES_POINTER](): boolean {
    return false;
  }

  /** @internal If true, a scroll viewer around it does not take over a drag that began on it. */
  get [hook.OWNS_DRAG](): boolean {
    return false;
  }

  /** @internal An element that takes text has the focus by now. */
  [hook.POINTER_DOWN](_pointer: hook.Pointer): void {}
  /** @internal Only during a press that began on it. */
  [hook.POINTER_MOVE](_pointer: hook.Pointer): void {}
  /** @internal */
  [hook.POINTER_UP](_pointer: hook.Pointer): void {}
  /** @internal The press ends without `POINTER_UP`. */
  [hook.POINTER_CANCEL](): void {}
  /** @internal The mouse came or went. */
  [hook.HOVER](_isOver: boolean): void {}

  /** @internal Whether Tab stops at it. */
  get [hook.TAKES_FOCUS](): boolean {
    return this[hook.TAKES_TEXT];
  }

  /** @internal Whether the focus stops at it in an area that `focusFirst` was called on. */
  get [hook.IS_MENU_STOP](): boolean {
    return this[hook.TAKES_FOCUS];
  }

  /** @internal Whether it uses the left and right arrows, which then cannot move the focus from it. */
  get [hook.KEEPS_SIDEWAYS](): boolean {
    return this[hook.TAKES_TEXT];
  }

  /** @internal If true, a press gives it the focus, and the game then gets no keys. Tab and Escape take it away. */
  get [hook.TAKES_TEXT](): boolean {
    return false;
  }

  /** @internal `setFocus` gives it. */
  get [hook.HAS_FOCUS](): boolean {
    return focused === this;
  }

  /** @internal It has been invalidated already, as for `BLUR`. */
  [hook.FOCUS](): void {}
  /** @internal */
  [hook.BLUR](): void {}

  /** @internal While it has the focus. Returns whether it used the key. */
  [hook.KEY_DOWN](_key: hook.KeyPress): boolean | void {}
  /** @internal While it has the focus, for a key whose press the GUI kept. */
  [hook.KEY_UP](_key: string): void {}
  /** @internal While it has the focus. */
  [hook.CHAR](_text: string): void {}
  /** @internal Before each frame is painted, while it has the focus or is pressed. `now` is in milliseconds. */
  [hook.TICK](_now: number): void {}

  /** @internal */
  protected override [RELEASE](): void {
    this[hook.PLACEMENT].owner?.remove(this);
    if (focused === this) setFocus(undefined);
    noteChange();
  }
}
