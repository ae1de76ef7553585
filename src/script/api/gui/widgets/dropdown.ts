import { clamped, integer, list } from "../../core/checks.js";
import { alive, RELEASE } from "../../core/engine-object.js";
import type { Context } from "../../../../common/skia/skia.js";
import { paintBox, paintFocusRing } from "../box-look.js";
import { fire } from "../callback.js";
import { setFocus } from "../focus.js";
import { STYLE } from "../panel.js";
import * as hook from "../protocol.js";
import { DEFAULT_FONT, FONT_CHECKS, textValue } from "../text/text-style.js";
import { lineOf, paintLine, paintMark } from "./look.js";
import { OptionList, PADDING, type UIDropdownStyle } from "./option-list.js";
import { BOX_LOOK, Control, IS_HOVERED, WIDGET_CHECKS } from "./widget.js";

const MOST_OPTIONS = 10_000;

/** A box, 200 by 36 units by default, that shows one of its options and opens a list of them all. */
export class UIDropdown extends Control<UIDropdownStyle> {
  /** Called when the user picks another option. Setting `selected` does not call this. */
  onChange: ((selected: number, option: string) => void) | null = null;

  #options: readonly string[] = Object.freeze([]);
  #selected = 0;
  #list: OptionList | undefined;
  /** Whether it has the focus only for as long as its list is open. */
  #borrowsFocus = false;

  constructor() {
    super(200, 36, { ...BOX_LOOK, ...DEFAULT_FONT, colorFg: "#FF1C2333" }, { ...WIDGET_CHECKS, ...FONT_CHECKS });
  }

  /** Up to 10,000 texts. To change them, assign another array. Empty by default. */
  get options(): readonly string[] {
    return alive(this).#options;
  }
  set options(value: readonly string[]) {
    const where = "UIDropdown.options";
    integer(where, "the count of options", list(where, "the value", value).length, 0, MOST_OPTIONS);
    const options = Array.from(value, (option, i) => textValue(where, option, `option ${i}`));
    if (options.length === this.options.length && options.every((option, i) => option === this.#options[i])) return;
    this.#options = Object.freeze(options);
    this.#close();
    this[hook.INVALIDATE]();
  }

  /** The index of the option that it shows, or -1 for none. It may be set before `options`. The first by default. */
  get selected(): number {
    return alive(this).#settled();
  }
  set selected(value: number) {
    const last = this.options.length - 1;
    const selected = Math.round(clamped("UIDropdown.selected", "the value", value, -1, MOST_OPTIONS)) + 0;
    if (Math.min(selected, last) !== Math.min(this.#selected, last)) this[hook.INVALIDATE]();
    this.#selected = selected;
  }

  /** Whether its list shows. */
  get isOpen(): boolean {
    return alive(this).#list !== undefined;
  }

  /** @internal */
  override [hook.PAINT](context: Context, view: hook.PaintView): void {
    const style = this[STYLE];
    const box = { x: 0, y: 0, ...view.snapped };
    paintBox(context, view, box, this[IS_HOVERED] ? { ...style, colorStroke: style.colorAccent } : style);
    const arm = Math.min(0.3 * style.fontSize, box.height / 4);
    const [x, y] = [box.width - PADDING - arm, box.height / 2];
    const dip = this.#list ? -arm / 2 : arm / 2;
    const chevron = [-1, 0, 1].map((side): [number, number] => [x + side * arm, side ? y - dip : y + dip]);
    paintMark(context, chevron, 0.4 * arm, style.colorFg);
    const line = lineOf(this.#options[this.#settled()] ?? "", style);
    paintLine(context, line, { ...box, x: PADDING, width: x - arm - 1.5 * PADDING }, style.colorFg);
    if (this[hook.HAS_FOCUS]) paintFocusRing(context, view, box, style.cornerRadius);
  }

  /** @internal */
  override [hook.POINTER_UP]({ isOver }: hook.Pointer): void {
    if (isOver) this.#open();
  }

  /** @internal */
  override [hook.KEY_DOWN](press: hook.KeyPress): boolean {
    if (this.#list) return this.#list.keyDown(press);
    if (press.key !== "Enter" && press.key !== " ") return false;
    if (!press.repeat) this.#open();
    return true;
  }

  /** @internal */
  override [hook.BLUR](): void {
    this.#close();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#close();
    super[RELEASE]();
  }

  #settled(): number {
    if (this.#options.length === 0) return -1;
    return (this.#selected = Math.min(this.#selected, this.#options.length - 1));
  }

  #open(): void {
    if (this.#list || this.#options.length === 0) return;
    this.#borrowsFocus = !this[hook.HAS_FOCUS];
    setFocus(this);
    this.#list = new OptionList(this, this[STYLE], this.#options, this.#settled(), (picked) => this.#close(picked));
    this[hook.INVALIDATE]();
  }

  #close(picked?: number): void {
    if (!this.#list) return;
    this.#list.release();
    this.#list = undefined;
    this[hook.INVALIDATE]();
    if (this.#borrowsFocus && this[hook.HAS_FOCUS]) setFocus(undefined);
    if (picked === undefined || picked === this.#settled()) return;
    this.#selected = picked;
    fire(this as UIDropdown, "onChange", picked, this.#options[picked]);
  }
}
