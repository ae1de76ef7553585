import { type Canvas, type Context, skia } from "../../../../common/skia/skia.js";
import { directionsOf } from "./bidi.js";
import { Font } from "./font.js";
import { TextLine } from "./text-line.js";
import { wrap } from "./wrap.js";

export const NEWLINE = /\r\n|[\n\r\u2028\u2029]/g;

export interface LayoutStyle {
  fontFace: string;
  fontSize: number;
  /** 0 left, 1 centre, 2 right. */
  alignmentHorizontal?: number;
  /** Where lines wrap. By default only newlines end them. */
  lineWidth?: number;
  /** The distance between baselines, in font sizes. */
  lineHeight?: number;
}

/** A string set in lines, in a box as wide as the widest of them. */
export class TextLayout {
  readonly font: Font;
  readonly lines: readonly TextLine[];
  readonly width: number;
  readonly height: number;
  readonly #pitch: number;
  readonly #alignment: number;

  constructor(text: string, { fontFace, fontSize, alignmentHorizontal = 0, lineWidth, lineHeight = 1.2 }: LayoutStyle) {
    const font = (this.font = Font.of(fontFace, fontSize));
    this.lines = text.split(NEWLINE).flatMap((paragraph) => {
      if (lineWidth === undefined) return new TextLine(font, paragraph);
      const directions = directionsOf(paragraph);
      const spans = wrap(paragraph, lineWidth, (part) => font.width(part));
      return spans.map((span) => new TextLine(font, paragraph, span, directions));
    });
    this.#pitch = fontSize * lineHeight;
    this.#alignment = alignmentHorizontal / 2;
    this.width = this.lines.reduce((widest, line) => Math.max(widest, line.width), 0);
    this.height = font.ascent + font.descent + this.#pitch * (this.lines.length - 1);
  }

  /** How far accents, italics and other fonts' glyphs may reach outside the box. */
  get overhang(): number {
    return this.font.size / 2;
  }

  /** Paints in the context's fill style, from the top left of the box. Lines outside the canvas are skipped. */
  paint(context: Context, left: number, top: number): void {
    const { ascent, descent } = this.font;
    const transform = this.lines.length > 8 ? context.getTransform() : undefined;
    this.lines.forEach((line, i) => {
      const baseline = top + ascent + i * this.#pitch;
      if (transform && transform.b === 0 && transform.d > 0) {
        if ((baseline + descent + this.overhang) * transform.d + transform.f < 0) return;
        if ((baseline - ascent - this.overhang) * transform.d + transform.f > context.canvas.height) return;
      }
      line.paint(context, left + (this.width - line.width) * this.#alignment, baseline);
    });
  }

  /** A new canvas that holds the text in a CSS colour, with `margin` pixels around its box. */
  toCanvas(color: string, margin = Math.ceil(this.overhang)): Canvas {
    const [width, height] = [this.width, this.height].map((side) => Math.max(1, Math.ceil(side + 2 * margin)));
    const canvas = skia().createCanvas(width, height);
    const context = canvas.getContext("2d");
    context.fillStyle = color;
    this.paint(context, margin, margin);
    return canvas;
  }
}
