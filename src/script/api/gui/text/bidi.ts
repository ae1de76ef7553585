import { requirePart } from "../../../../common/disk/parts.js";
import type { Span } from "./segments.js";

/** The part of bidi-js that we use. It ships no types. */
interface Bidi {
  getEmbeddingLevels(text: string): { levels: Uint8Array; paragraphs: { level: number }[] };
  getBidiCharTypeName(character: string): string;
}

/** A stretch of text in one direction. */
export interface Run extends Span {
  isRightToLeft: boolean;
}

export interface Directions {
  isRightToLeft: boolean;
  /** The embedding level of each code unit; odd is right to left. Absent where all are 0. */
  levels?: Uint8Array;
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;
const STAND_INS: Record<string, string> = {
  L: "a",
  R: "\u05d0",
  AL: "\u0627",
  EN: "1",
  AN: "\u0661",
  NSM: "\u0300",
  BN: "\u200b",
};

let loaded: Bidi | undefined;

/** Runs Unicode's bidirectional algorithm on a paragraph, whose first letter gives its direction. */
export function directionsOf(paragraph: string): Directions {
  if (!RIGHT_TO_LEFT.test(paragraph)) return { isRightToLeft: false };
  requirePart("gui");
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const bidi = (loaded ??= (require("bidi-js") as () => Bidi)());
  // Levels go by code unit, so each half of a surrogate pair takes the class of the whole.
  const units = paragraph.replace(/[\u{10000}-\u{10ffff}]/gu, (pair) =>
    (STAND_INS[bidi.getBidiCharTypeName(pair)] ?? "!").repeat(2),
  );
  const { levels, paragraphs } = bidi.getEmbeddingLevels(units);
  return { isRightToLeft: paragraphs[0].level % 2 === 1, levels };
}

/** The runs of one line of a paragraph, from left to right. */
export function visualRuns({ levels }: Directions, { start, end }: Span): Run[] {
  if (!levels) return [{ start, end, isRightToLeft: false }];
  const arrange = (from: number, to: number, level: number): Run[] => {
    const isRightToLeft = level % 2 === 1;
    const groups: Run[][] = [];
    for (let first = from, next = from; first < to; first = next) {
      const isDeeper = levels[first] > level;
      while (next < to && levels[next] > level === isDeeper) next++;
      groups.push(isDeeper ? arrange(first, next, level + 1) : [{ start: first, end: next, isRightToLeft }]);
    }
    return (isRightToLeft ? groups.reverse() : groups).flat();
  };
  return arrange(start, end, 0);
}
