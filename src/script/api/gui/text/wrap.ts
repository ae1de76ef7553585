import { graphemeBounds, type Span } from "./segments.js";

const SPACE = /^[ \t\u1680\u2000-\u2006\u2008-\u200b\u3000]/;
const GLUE = /^[\u00a0\u2007\u202f\u2060]/;
/** Scripts without spaces, whose lines may end after any character. */
const WIDE =
  /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3001-\u30ff\uff01-\uff9f]/u;
const NEVER_FIRST =
  /^[\p{Pe}\p{Pf}!,.:;?%…‥、。，．：；！？％・ー〜～々ゝゞヽヾ｡､ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ]/u;
const NEVER_LAST = /^[\p{Ps}\p{Pi}$£¥￥＄]/u;

/** Rounding must not push out a word that fits exactly. */
const SLACK = 1e-3;

function mayBreak(before: string, after: string): boolean {
  if (SPACE.test(after)) return false;
  if (SPACE.test(before)) return true;
  if (GLUE.test(before) || GLUE.test(after) || NEVER_LAST.test(before) || NEVER_FIRST.test(after)) return false;
  return WIDE.test(before) || WIDE.test(after);
}

/** The last index from `first` to `last` that passes, or `first - 1`. It looks near `first` before it looks far. */
function lastPassing(first: number, last: number, passes: (index: number) => boolean): number {
  let good = first - 1;
  let bad = last + 1;
  for (let step = 1; good + 1 < bad; step *= 2) {
    const index = Math.min(good + step, (good + bad) >> 1);
    if (passes(index)) good = index;
    else bad = index;
  }
  return good;
}

/**
 * Fills lines with a paragraph, which has no newlines. Spaces at the end of a line are left out. A word that is too
 * long for a line is cut between graphemes.
 */
export function wrap(paragraph: string, maxWidth: number, widthOf: (text: string) => number): Span[] {
  const bounds = graphemeBounds(paragraph);
  const count = bounds.length - 1;
  const grapheme = (i: number) => paragraph.slice(bounds[i], bounds[i + 1]);
  const isBreak = (i: number) => i === count || mayBreak(grapheme(i - 1), grapheme(i));
  const line = (first: number, next: number): Span => {
    while (next > first && SPACE.test(grapheme(next - 1))) next--;
    return { start: bounds[first], end: bounds[next] };
  };

  const lines: Span[] = [];
  let first = 0;
  do {
    const fitting = lastPassing(first + 1, count, (next) => {
      const { start, end } = line(first, next);
      return widthOf(paragraph.slice(start, end)) <= maxWidth + SLACK;
    });
    let next = fitting;
    while (next > first && !isBreak(next)) next--;
    if (next === first) {
      next = Math.min(Math.max(fitting, first + 1), count);
      while (next < count && SPACE.test(grapheme(next))) next++;
    }
    lines.push(line(first, next));
    first = next;
  } while (first < count);
  return lines;
}
