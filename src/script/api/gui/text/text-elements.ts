import { alive, classOf } from "../../core/engine-object.js";
import { ANCHORS } from "../anchor.js";
import { epoch } from "../changes.js";
import { UIElement } from "../element.js";
import { BOUNDS, INVALIDATE, PAINT, type PaintView, PLACEMENT } from "../protocol.js";
import type { Rect, Size } from "../rect.js";
import type { Context } from "../../../../common/skia/skia.js";
import { cssColor, restyled, type StyleChecks, type StyleChanges } from "../style.js";
import { TextLayout } from "./text-layout.js";
import {
  DEFAULT_FONT,
  TEXT_BLOCK_CHECKS,
  TEXT_CHECKS,
  textValue,
  type UITextBlockStyle,
  type UITextStyle,
} from "./text-style.js";

const BASELINE = 3;

/** Text that its alignment places in its block, unless its `anchor` has been set. Its origin then moves it. */
export abstract class TextElement<Style extends UITextStyle> extends UIElement {
  readonly #checks: StyleChecks<Style>;
  #style: Style;
  #text = "";
  #layout: TextLayout | undefined;
  #layoutEpoch = 0;

  /** @internal */
  protected constructor(style: Style, checks: StyleChecks<Style>) {
    super();
    this.#style = style;
    this.#checks = checks;
  }

  /** Empty by default. */
  get text(): string {
    return alive(this).#text;
  }
  set text(value: string) {
    const text = textValue(`${classOf(alive(this))}.text`, value);
    if (text === this.#text) return;
    this.#text = text;
    this.#changed();
  }

  /** Changes the values that are given, and keeps the rest. */
  setStyle(changes: Partial<Style> | StyleChanges<Style>): void {
    const style = restyled(`${classOf(alive(this))}.setStyle`, this.#style, changes, this.#checks);
    if (style === this.#style) return;
    this.#style = style;
    this.#changed();
  }

  /** The size in units of the text's lines together, for placing other things around it. */
  measure(): { width: number; height: number } {
    const { width, height } = alive(this).#laidOut();
    return { width, height };
  }

  /** @internal */
  override [BOUNDS](box: Size): Rect {
    if (!this.#text) return { x: 0, y: 0, width: 0, height: 0 };
    const { width, height, overhang } = this.#laidOut();
    const { x, y } = this.#corner(box);
    return { x: x - overhang, y: y - overhang, width: width + 2 * overhang, height: height + 2 * overhang };
  }

  /** @internal */
  override [PAINT](context: Context, { box }: PaintView): void {
    const { x, y } = this.#corner(box);
    context.fillStyle = cssColor(this.#style.colorFg);
    this.#laidOut().paint(context, x, y);
  }

  #changed(): void {
    this.#layout = undefined;
    this[INVALIDATE]();
  }

  #laidOut(): TextLayout {
    if (this.#layoutEpoch !== epoch) this.#layout = undefined;
    this.#layoutEpoch = epoch;
    return (this.#layout ??= new TextLayout(this.#text, this.#style));
  }

  #corner(box: Size): { x: number; y: number } {
    const { width, height, font } = this.#laidOut();
    const { anchor } = this[PLACEMENT];
    if (anchor) return { x: (box.width - width) * ANCHORS[anchor].x, y: (box.height - height) * ANCHORS[anchor].y };
    const { alignmentHorizontal, alignmentVertical } = this.#style;
    return {
      x: ((box.width - width) * alignmentHorizontal) / 2,
      y: alignmentVertical === BASELINE ? -font.ascent : ((box.height - height) * alignmentVertical) / 2,
    };
  }
}

/** A label, centred in its block by default. A press on it goes to its block. */
export class UIText extends TextElement<UITextStyle> {
  constructor() {
    super({ ...DEFAULT_FONT, alignmentHorizontal: 1, alignmentVertical: 1 }, TEXT_CHECKS);
  }
}

/** Text that wraps at spaces, between CJK characters and at newlines. */
export class UITextBlock extends TextElement<UITextBlockStyle> {
  constructor() {
    const style = { ...DEFAULT_FONT, alignmentHorizontal: 0, alignmentVertical: 0, lineWidth: 150, lineHeight: 1.2 };
    super(style, TEXT_BLOCK_CHECKS);
  }
}
