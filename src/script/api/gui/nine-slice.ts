import { amount, options, wrongType } from "../core/checks.js";
import { type Canvas, skia } from "../../../common/skia/skia.js";

/** The widths of a picture's borders, in its pixels: one for all four, or each by name or in CSS's order. */
export type Slice =
  | number
  | readonly [top: number, right: number, bottom: number, left: number]
  | { readonly top?: number; readonly right?: number; readonly bottom?: number; readonly left?: number };

const SIDES = ["top", "right", "bottom", "left"] as const;
const WIDEST = 1e6;

type Span = readonly [start: number, length: number];

/** A copy that cannot change. */
export function checkSlice(where: string, value: Slice): Slice {
  const width = (name: string, given: unknown) => Math.round(amount(where, name, given, WIDEST));
  if (typeof value === "number") return width("the value", value);
  if (typeof value !== "object" || (Array.isArray(value) && value.length !== 4)) {
    throw wrongType(where, "the value", "a number, {top, right, bottom, left}, those four in a list, or null", value);
  }
  if (Array.isArray(value)) return Object.freeze(SIDES.map((side, i) => width(side, value[i]))) as Slice;
  const named = options(where, value as Record<string, unknown>, SIDES);
  return Object.freeze(Object.fromEntries(SIDES.map((side) => [side, width(side, named[side] ?? 0)])));
}

function bordersOf(slice: Slice): readonly number[] {
  if (typeof slice === "number") return SIDES.map(() => slice);
  return Array.isArray(slice) ? (slice as number[]) : SIDES.map((side) => (slice as Record<string, number>)[side]);
}

/** Two borders and what lies between them. Borders that do not fit shrink alike. */
function split(length: number, before: number, after: number): Span[] {
  const share = Math.min(1, length / (before + after || 1));
  const start = Math.round(before * share);
  const end = Math.max(start, length - Math.round(after * share));
  return [
    [0, start],
    [start, end - start],
    [end, length - end],
  ];
}

/** Where the borders meet, the pixel beside the seam serves as the middle. */
function splitSource(length: number, before: number, after: number): Span[] {
  const [first, [start, middle], last] = split(length, before, after);
  return [first, [Math.min(start, length - 1), Math.max(middle, 1)], last];
}

/** A picture in nine parts. Each is a canvas of its own, so that stretching one draws in nothing of the next. */
export class NineSlice {
  readonly #columns: Span[];
  readonly #rows: Span[];
  readonly #parts: (Canvas | undefined)[];

  constructor(picture: Canvas, slice: Slice) {
    const [top, right, bottom, left] = bordersOf(slice);
    this.#columns = splitSource(picture.width, left, right);
    this.#rows = splitSource(picture.height, top, bottom);
    this.#parts = this.#rows.flatMap(([y, height]) =>
      this.#columns.map(([x, width]) => {
        if (width === 0 || height === 0) return undefined;
        const part = skia().createCanvas(width, height);
        part.getContext("2d").drawImage(picture, -x, -y);
        return part;
      }),
    );
  }

  /** Each part with its place in a box, in whole pixels. A pixel of a border takes `scale` of them. */
  layOut(width: number, height: number, scale: number): { part: Canvas; column: Span; row: Span }[] {
    const stretch = (length: number, [first, , last]: Span[]) => split(length, first[1] * scale, last[1] * scale);
    const [columns, rows] = [stretch(width, this.#columns), stretch(height, this.#rows)];
    return this.#parts.flatMap((part, i) => {
      const [column, row] = [columns[i % 3], rows[Math.floor(i / 3)]];
      return part && column[1] > 0 && row[1] > 0 ? { part, column, row } : [];
    });
  }
}
