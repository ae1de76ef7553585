import { clamp, type Size } from "../rect.js";
import type { Context } from "../../../../common/skia/skia.js";
import { cssColor } from "../style.js";
import { Carets } from "./carets.js";
import type { Editor } from "./editor.js";
import { Font } from "./font.js";
import { TextLine } from "./text-line.js";
import { DEFAULT_FONT, type UILineEditStyle } from "./text-style.js";

const PADDING = 8;
const CORNER_RADIUS = 4;
const BORDERS = { idle: "#00000060", hovered: "#000000a0", focused: "#1a73e8" };
const SELECTION_COLOR = "#1a73e860";
const PLACEHOLDER_OPACITY = 0.55;

export interface EditLook {
  size: Size;
  /** Pixels a unit. */
  scale: number;
  state: keyof typeof BORDERS;
  showsCaret: boolean;
}

/** How an editor's text is seen in a box. Lengths are in units from the box's corner. */
export class EditView {
  style: UILineEditStyle = { ...DEFAULT_FONT, colorBg: "#C8FFFFFF" };
  placeholder = "";
  readonly #editor: Editor;
  #line: TextLine | undefined;
  #carets: Carets | undefined;
  /** How much of the line is hidden on the left. */
  #scroll = 0;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get line(): TextLine {
    const font = Font.of(this.style.fontFace, this.style.fontSize);
    if (this.#line?.font !== font || this.#line.paragraph !== this.#editor.text) {
      this.#line = new TextLine(font, this.#editor.text);
      this.#carets = undefined;
    }
    return this.#line;
  }

  get carets(): Carets {
    const { line } = this;
    return (this.#carets ??= new Carets(line));
  }

  /** Where the line's left edge was when it was last painted. */
  get paintedLeft(): number {
    return PADDING - this.#scroll;
  }

  /** With the focus, scrolls as little as shows the caret; without, to the start of the line. */
  #scrollIntoView(width: number, hasFocus: boolean): void {
    const { line } = this;
    const room = Math.max(0, width - 2 * PADDING);
    if (!hasFocus || line.width <= room) {
      this.#scroll = line.isRightToLeft ? line.width - room : 0;
    } else {
      const x = this.carets.xOf(this.#editor.caret);
      this.#scroll = clamp(clamp(this.#scroll, x - room, x), 0, line.width - room);
    }
  }

  paint(context: Context, look: EditLook): void {
    const { size, scale, state } = look;
    const { font } = this.line;
    const snap = (units: number) => Math.round(units * scale) / scale;
    this.#scrollIntoView(size.width, state === "focused");
    const left = this.paintedLeft;
    const top = (size.height - font.ascent - font.descent) / 2;
    const fillColumn = (from: number, to: number) =>
      context.fillRect(from, snap(top), to - from, snap(font.ascent + font.descent));

    this.#paintBox(context, look);
    const inset = snap(PADDING / 2);
    context.beginPath();
    context.rect(inset, 0, Math.max(0, size.width - 2 * inset), size.height);
    context.clip();

    if (state === "focused") {
      context.fillStyle = SELECTION_COLOR;
      for (const [from, to] of this.carets.pieces(this.#editor.selection))
        fillColumn(snap(left + from), snap(left + to));
    }
    context.fillStyle = cssColor(this.style.colorFg);
    this.line.paint(context, left, top + font.ascent);
    if (!this.#editor.text) this.#paintPlaceholder(context, size.width, top + font.ascent);
    if (look.showsCaret) {
      const x = snap(left + this.carets.xOf(this.#editor.caret));
      context.fillStyle = `#${this.style.colorFg.slice(3)}`;
      fillColumn(x, x + Math.max(1 / scale, snap(1)));
    }
  }

  #paintBox(context: Context, { size: { width, height }, scale, state }: EditLook): void {
    const border = Math.max(1, Math.round((state === "focused" ? 2 : 1) * scale)) / scale;
    context.beginPath();
    context.roundRect(0, 0, width, height, CORNER_RADIUS);
    context.fillStyle = cssColor(this.style.colorBg);
    context.fill();
    context.beginPath();
    context.roundRect(border / 2, border / 2, width - border, height - border, Math.max(0, CORNER_RADIUS - border / 2));
    context.lineWidth = border;
    context.strokeStyle = BORDERS[state];
    context.stroke();
  }

  #paintPlaceholder(context: Context, width: number, baseline: number): void {
    const hint = new TextLine(this.line.font, this.placeholder);
    context.save();
    context.globalAlpha *= PLACEHOLDER_OPACITY;
    hint.paint(context, hint.isRightToLeft ? width - PADDING - hint.width : PADDING, baseline);
    context.restore();
  }
}
