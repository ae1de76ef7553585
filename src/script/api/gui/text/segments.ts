// Offsets count UTF-16 code units, as those of strings do.

const segmenters: { grapheme?: Intl.Segmenter; word?: Intl.Segmenter } = {};

/** A segment carries a copy of the string that it came from, so long strings go through in pieces of this length. */
const PIECE = 256;

function segment(text: string, granularity: "grapheme" | "word"): Intl.Segments {
  return (segmenters[granularity] ??= new Intl.Segmenter("en", { granularity })).segment(text);
}

/** Every offset between two graphemes, with 0 and the length. */
export function graphemeBounds(text: string): number[] {
  if (/^[ -~]*$/.test(text)) return Array.from({ length: text.length + 1 }, (_, i) => i);
  const bounds = [0];
  for (let start = 0, length = PIECE; start < text.length;) {
    const found = Array.from(segment(text.slice(start, start + length), "grapheme"), ({ index }) => start + index);
    if (start + length >= text.length) found.push(text.length);
    // The cut may have split a surrogate pair, and so made a bound that is not there.
    else found.pop();
    if (found.length < 2) length *= 2;
    bounds.push(...found.slice(1));
    start = bounds[bounds.length - 1];
  }
  return bounds;
}

export interface Span {
  start: number;
  end: number;
}

function spanAt(segments: Intl.Segments, offset: number): (Span & { isWord: boolean }) | undefined {
  const found = segments.containing(offset);
  if (!found) return undefined;
  const { index, segment: text, isWordLike } = found;
  const isWord = Boolean(isWordLike) || /\p{Extended_Pictographic}/u.test(text);
  return { start: index, end: index + text.length, isWord };
}

/** The grapheme that holds the code unit at `offset`. */
export function graphemeAt(text: string, offset: number): Span | undefined {
  return spanAt(segment(text, "grapheme"), offset);
}

/** The word, gap or mark that holds the code unit at `offset`. */
export function wordAt(text: string, offset: number): Span | undefined {
  return spanAt(segment(text, "word"), offset);
}

/** The end of the next word, or the start of the one before. */
export function wordBound(text: string, offset: number, isForward: boolean): number {
  const words = segment(text, "word");
  for (;;) {
    const span = spanAt(words, isForward ? offset : offset - 1);
    if (!span) return offset;
    offset = isForward ? span.end : span.start;
    if (span.isWord) return offset;
  }
}
