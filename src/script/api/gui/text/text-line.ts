import type { Context } from "../../../../common/skia/skia.js";
import { type Directions, directionsOf, type Run, visualRuns } from "./bidi.js";
import type { Font } from "./font.js";
import type { Span } from "./segments.js";

export interface PlacedRun extends Run {
  text: string;
  /** Of its left edge, from the line's. */
  x: number;
  width: number;
}

/** One line of a paragraph, measured and put in the order in which it is seen. */
export class TextLine {
  readonly runs: readonly PlacedRun[];
  readonly width: number;
  readonly isRightToLeft: boolean;

  constructor(
    readonly font: Font,
    readonly paragraph: string,
    span: Span = { start: 0, end: paragraph.length },
    directions: Directions = directionsOf(paragraph),
  ) {
    let x = 0;
    this.runs = visualRuns(directions, span).map((run) => {
      const text = paragraph.slice(run.start, run.end);
      const placed = { ...run, text, x, width: font.width(text, run.isRightToLeft) };
      x += placed.width;
      return placed;
    });
    this.width = x;
    this.isRightToLeft = directions.isRightToLeft;
  }

  /** Paints in the context's fill style. Each run goes where it was measured, so carets agree with what is seen. */
  paint(context: Context, left: number, baseline: number): void {
    context.font = this.font.css;
    context.textAlign = "left";
    context.textBaseline = "alphabetic";
    for (const { text, x, isRightToLeft } of this.runs) {
      context.direction = isRightToLeft ? "rtl" : "ltr";
      context.fillText(text, left + x, baseline);
    }
  }
}
