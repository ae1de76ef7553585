import { amount } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import { cssColor, restyled, type StyleChanges } from "../gui/style.js";
import { TextLayout } from "../gui/text/text-layout.js";
import { TEXT_CHECKS, textValue, type UITextStyle } from "../gui/text/text-style.js";
import { MAX_CANVAS_SIDE } from "../images/offscreen-canvas-context.js";
import { Billboard, showBillboard, writeCenter } from "./billboard.js";
import type { Show } from "./node-dresser.js";
import { APPLY, NAMES, SHOW, tintNames } from "./tinted-object.js";

const TINT_NAMES = tintNames("Label");
const BASELINE = 3;
const DEFAULT_STYLE: UITextStyle = {
  fontSize: 64,
  fontFace: "default",
  colorFg: "#FFFFFFFF",
  alignmentHorizontal: 1,
  alignmentVertical: 1,
};

/** Text in the scene, which faces the camera. The text takes the place of its material's `map`. */
export class Label extends Billboard {
  #text = "";
  #style = DEFAULT_STYLE;
  #height = 1;
  /** Its sizes are in heights of a line. */
  #picture: { texture: NativeRef; width: number; height: number; textWidth: number } | undefined;

  /** `style` is as for `setStyle`. */
  constructor(text: string | number = "", style: Partial<UITextStyle> | StyleChanges<UITextStyle> = {}) {
    super();
    this.#paint("new Label", textValue("new Label", text), restyled("new Label", DEFAULT_STYLE, style, TEXT_CHECKS));
  }

  /** What it says. A newline starts another line. */
  get text(): string {
    return alive(this).#text;
  }
  set text(value: string | number) {
    const text = textValue("Label.text", value);
    if (text !== this.text) this.#paint("Label.text", text, this.#style);
  }

  /** The height of one line in world units, before `scale`. Default 1. */
  get height(): number {
    return alive(this).#height;
  }
  set height(value: number) {
    alive(this).#height = amount("Label.height", "the value", value);
    this[APPLY]();
  }

  /** The width of the longest line in world units, before `scale`. */
  get width(): number {
    return this.height * (this.#picture?.textWidth ?? 0);
  }

  /**
   * As `UIText.setStyle`, but white by default. The alignments say which point of the text lies at its position.
   * `fontSize`, by default 64, sets how sharp it is, and not how large.
   */
  setStyle(changes: Partial<UITextStyle> | StyleChanges<UITextStyle>): this {
    const style = restyled("Label.setStyle", alive(this).#style, changes, TEXT_CHECKS);
    if (style !== this.#style) this.#paint("Label.setStyle", this.#text, style);
    return this;
  }

  /** @internal */
  protected override get [NAMES]() {
    return TINT_NAMES;
  }

  /** @internal */
  protected override get [SHOW](): Show {
    const { texture, width = 0, height = 0 } = this.#picture ?? {};
    return showBillboard([1, 1], [width * this.#height, height * this.#height], texture);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#picture?.texture.release();
    super[RELEASE]();
  }

  #paint(where: string, text: string, style: UITextStyle): void {
    const layout = new TextLayout(text, style);
    const margin = Math.ceil(layout.overhang);
    if (Math.max(layout.width, layout.height) + 2 * margin > MAX_CANVAS_SIDE) {
      throw new RangeError(`${where}: the text must fit in ${MAX_CANVAS_SIDE} pixels each way; lower its fontSize`);
    }
    const canvas = layout.toCanvas(cssColor(style.colorFg), margin);
    const { width, height } = canvas;
    const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
    const texture = new NativeRef(
      world.createImage(new Uint8Array(data.buffer, data.byteOffset, data.length), width, height),
    );

    const { ascent, descent } = layout.font;
    const line = ascent + descent;
    const left = (layout.width * style.alignmentHorizontal) / 2;
    const top = style.alignmentVertical === BASELINE ? ascent : (layout.height * style.alignmentVertical) / 2;
    writeCenter(this, (margin + left) / width, 1 - (margin + top) / height);
    this.#picture?.texture.release();
    this.#picture = { texture, width: width / line, height: height / line, textWidth: layout.width / line };
    this.#text = text;
    this.#style = style;
    this[APPLY]();
  }
}
