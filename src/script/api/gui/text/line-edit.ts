import * as check from "../../core/checks.js";
import { host } from "../../core/engine.js";
import { alive } from "../../core/engine-object.js";
import { fire } from "../callback.js";
import { setFocus } from "../focus.js";
import * as hook from "../protocol.js";
import { SIZE, SizedElement } from "../sized-element.js";
import type { Context } from "../../../../common/skia/skia.js";
import { color, restyled, type StyleChanges } from "../style.js";
import { applyKey } from "./edit-keys.js";
import { EditView } from "./edit-view.js";
import { Editor } from "./editor.js";
import { type Span, wordAt } from "./segments.js";
import { FONT_CHECKS, textValue, type UILineEditStyle } from "./text-style.js";

/** How long the caret shows, and then hides. */
const BLINK_MS = 500;
const STYLE_CHECKS = { ...FONT_CHECKS, colorBg: color };

/** A box in which the user types one line of text. Its size is (100, 40) by default. */
export class UILineEdit extends SizedElement {
  /** Called after the user has changed the text. Setting `text` does not call it. */
  onChange: ((text: string) => void) | null = null;
  /** Called when the user presses Enter. */
  onSubmit: ((text: string) => void) | null = null;

  readonly #editor = new Editor();
  readonly #view = new EditView(this.#editor);
  #isHovered = false;
  #blinkStart = 0;
  #isCaretOn = true;
  /** Where the pointer is during a press, and the word or line that a double or triple click began with. */
  #drag: { x: number; clicks: number; first: Span } | undefined;

  constructor() {
    super(100, 40);
  }

  /** Newlines become spaces. A new value puts the caret at the end, and cannot be undone. Empty by default. */
  get text(): string {
    return alive(this).#editor.text;
  }
  set text(text: string) {
    const before = this.text;
    this.#editor.reset(textValue("UILineEdit.text", text));
    if (this.text === before) return;
    this.#drag = undefined;
    this.#showCaret();
  }

  /** A hint that shows while there is no text. Empty by default. */
  get placeholder(): string {
    return alive(this).#view.placeholder;
  }
  set placeholder(placeholder: string) {
    if (placeholder === this.placeholder) return;
    this.#view.placeholder = check.string("UILineEdit.placeholder", "the value", placeholder);
    this[hook.INVALIDATE]();
  }

  /** The offsets in `text` of the selection's ends. Both are the caret's when nothing is selected. */
  get selection(): { start: number; end: number } {
    return alive(this).#editor.selection;
  }

  /** Changes the values that are given, and keeps the rest. */
  setStyle(changes: Partial<UILineEditStyle> | StyleChanges<UILineEditStyle>): void {
    const before = alive(this).#view.style;
    this.#view.style = restyled("UILineEdit.setStyle", before, changes, STYLE_CHECKS);
    if (this.#view.style !== before) this[hook.INVALIDATE]();
  }

  /** Takes the keyboard, which the game then does not get. */
  focus(): void {
    setFocus(alive(this));
  }

  /** Gives the keyboard back, if it has it. */
  blur(): void {
    if (alive(this)[hook.HAS_FOCUS]) setFocus(undefined);
  }

  /** @internal */
  override get [hook.TAKES_POINTER](): boolean {
    return true;
  }

  /** @internal */
  override get [hook.OWNS_DRAG](): boolean {
    return true;
  }

  /** @internal */
  override get [hook.TAKES_TEXT](): boolean {
    return true;
  }

  /** @internal */
  override [hook.PAINT](context: Context, { snapped, scale, isEnabled }: hook.PaintView): void {
    const state = this[hook.HAS_FOCUS] ? "focused" : this.#isHovered && isEnabled ? "hovered" : "idle";
    this.#view.paint(context, { size: snapped, scale, state, showsCaret: state === "focused" && this.#isCaretOn });
  }

  /** @internal */
  override [hook.HOVER](isOver: boolean): void {
    this.#isHovered = isOver;
    this[hook.INVALIDATE]();
  }

  /** @internal */
  override [hook.FOCUS](): void {
    this.#showCaret();
  }

  /** @internal */
  override [hook.POINTER_DOWN]({ x, clicks, shiftKey }: hook.Pointer): void {
    // The press means the text as it was last seen, which taking the focus may be about to scroll.
    const along = x - this.#view.paintedLeft;
    const first = this.#unitAt(along, clicks);
    this.#drag = { x, clicks, first };
    if (clicks > 1) this.#editor.select(first.start, first.end);
    else this.#editor.moveTo(this.#view.carets.at(along), shiftKey);
    this.#showCaret();
  }

  /** @internal */
  override [hook.POINTER_MOVE]({ x }: hook.Pointer): void {
    if (this.#drag) this.#drag.x = x;
    this.#followDrag();
  }

  /** @internal */
  override [hook.POINTER_UP](): void {
    this.#drag = undefined;
  }

  /** @internal */
  override [hook.POINTER_CANCEL](): void {
    this.#drag = undefined;
  }

  /** @internal */
  override [hook.KEY_DOWN](press: hook.KeyPress): boolean {
    if (press.key === "Tab" || press.key === "Escape") return false;
    if (press.key !== "Enter") this.#edit(() => applyKey(this.#editor, this.#view, press));
    else if (!press.repeat) fire(this as UILineEdit, "onSubmit", this.text);
    return true;
  }

  /** @internal */
  override [hook.CHAR](text: string): void {
    this.#edit(() => this.#editor.type(text));
  }

  /** @internal */
  override [hook.TICK](now: number): void {
    // A pointer that is held beyond either end keeps scrolling.
    if (this.#drag && (this.#drag.x < 0 || this.#drag.x > this[SIZE].x)) this.#followDrag();
    const isOn = Math.floor((now - this.#blinkStart) / BLINK_MS) % 2 === 0;
    if (isOn !== this.#isCaretOn) this[hook.INVALIDATE]();
    this.#isCaretOn = isOn;
  }

  #unitAt(along: number, clicks: number): Span {
    const { text } = this.#editor;
    return (clicks === 2 && wordAt(text, this.#view.carets.graphemeAt(along))) || { start: 0, end: text.length };
  }

  #followDrag(): void {
    if (!this.#drag) return;
    const { x, clicks, first } = this.#drag;
    const along = x - this.#view.paintedLeft;
    if (clicks > 1) {
      const { start, end } = this.#unitAt(along, clicks);
      if (start < first.start) this.#editor.select(first.end, start);
      else this.#editor.select(first.start, end);
    } else {
      this.#editor.moveTo(this.#view.carets.at(along), true);
    }
    this.#showCaret();
  }

  #edit(change: () => void): void {
    const before = this.text;
    change();
    this.#showCaret();
    if (this.text === before) return;
    this.#drag = undefined;
    fire(this as UILineEdit, "onChange", this.text);
  }

  #showCaret(): void {
    this.#blinkStart = host.now();
    this.#isCaretOn = true;
    this[hook.INVALIDATE]();
  }
}
