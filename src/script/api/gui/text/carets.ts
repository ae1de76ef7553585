import { graphemeBounds, type Span } from "./segments.js";
import type { PlacedRun, TextLine } from "./text-line.js";

/** A place between graphemes. Where two runs meet, one offset is seen in two places. */
export interface Caret {
  offset: number;
  /** Whether it stands by the grapheme before the offset, and not by the one after. */
  isTrailing: boolean;
}

/** Where a grapheme's sides are seen. In right-to-left text `lead` is the greater. */
interface Cell extends Span {
  lead: number;
  trail: number;
}

const JOINING_LETTER = /^(?!\u0621)(?=\p{L})\p{scx=Arabic}/u;
const TATWEEL = "\u0640";
/** Shaping hardly reaches across a space, so measuring starts afresh at one, and costs little in a long line. */
const STRETCH = { usual: 32, longest: 128 };

function cellsOf({ font }: TextLine, run: PlacedRun): Cell[] {
  const { text, width, isRightToLeft } = run;
  const bounds = graphemeBounds(text);
  const place = (advance: number) => run.x + (isRightToLeft ? width - advance : advance);
  let base = { offset: 0, advance: 0 };
  let advance = 0;
  const cells = bounds.slice(1).map((end, i) => {
    const lead = place(advance);
    // A tatweel keeps the last letter in the form that the next one gives it.
    const tail = JOINING_LETTER.test(text.slice(end, end + 1)) && /\p{scx=Arabic}/u.test(text[end - 1]) ? TATWEEL : "";
    // Measured with the next grapheme less that grapheme alone, to count the kerning between the two.
    const next = tail || (isRightToLeft ? "" : text.slice(end, bounds[i + 2] ?? end));
    const measured = font.width(text.slice(base.offset, end) + next, isRightToLeft) - font.width(next, isRightToLeft);
    advance = end === text.length ? width : Math.min(Math.max(base.advance + measured, advance), width);
    if (end - base.offset >= (text[end - 1] === " " ? STRETCH.usual : STRETCH.longest)) base = { offset: end, advance };
    return { start: run.start + bounds[i], end: run.start + end, lead, trail: place(advance) };
  });
  return isRightToLeft ? cells.reverse() : cells;
}

const leftOf = (cell: Cell) => Math.min(cell.lead, cell.trail);
const rightOf = (cell: Cell) => Math.max(cell.lead, cell.trail);

function sideOf(cell: Cell, isRight: boolean): Caret {
  const isTrailing = isRight === cell.trail >= cell.lead;
  return { offset: isTrailing ? cell.end : cell.start, isTrailing };
}

/** Where the carets and selections of a line are seen, from its left edge. */
export class Carets {
  /** From left to right. */
  readonly #cells: Cell[];

  constructor(line: TextLine) {
    this.#cells = line.runs.flatMap((run) => cellsOf(line, run));
  }

  xOf({ offset, isTrailing }: Caret): number {
    const before = this.#cells.find((cell) => cell.end === offset)?.trail;
    const after = this.#cells.find((cell) => cell.start === offset)?.lead;
    return (isTrailing ? (before ?? after) : (after ?? before)) ?? 0;
  }

  /** The caret that is nearest to `x`. */
  at(x: number): Caret {
    const cell = this.#cellAt(x);
    return cell ? sideOf(cell, x > (cell.lead + cell.trail) / 2) : { offset: 0, isTrailing: false };
  }

  /** The offset of the grapheme under `x`, or of the nearest. */
  graphemeAt(x: number): number {
    return this.#cellAt(x)?.start ?? 0;
  }

  /** The caret that is seen one grapheme to the right or left. */
  beside(caret: Caret, isRight: boolean): Caret {
    const x = this.xOf(caret);
    const cell = isRight
      ? this.#cells.find((each) => rightOf(each) > x + 1e-3)
      : this.#cells.findLast((each) => leftOf(each) < x - 1e-3);
    return cell ? sideOf(cell, isRight) : caret;
  }

  /** The left and right edge of each piece of a selection. Mixed directions can split it. */
  pieces({ start, end }: Span): [number, number][] {
    const pieces: [number, number][] = [];
    let open: [number, number] | undefined;
    for (const cell of this.#cells) {
      if (cell.start < start || cell.end > end) open = undefined;
      else if (open) open[1] = rightOf(cell);
      else pieces.push((open = [leftOf(cell), rightOf(cell)]));
    }
    return pieces;
  }

  #cellAt(x: number): Cell | undefined {
    return this.#cells.find((cell) => x < rightOf(cell)) ?? this.#cells.at(-1);
  }
}
