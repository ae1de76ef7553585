import * as check from "../../core/checks.js";
import { color, length, type StyleChecks } from "../style.js";

const MIN_FONT_SIZE = 0.01;
export const MAX_FONT_SIZE = 4096;
export const MAX_TEXT_LENGTH = 2 ** 18;

export interface FontStyle {
  /** In units. 17 by default. */
  fontSize: number;
  /** The name of a font that the script has loaded. "default" by default, which also stands in for unknown names. */
  fontFace: string;
  /** The text's colour. #A0000000 by default. */
  colorFg: string;
}

export interface UITextStyle extends FontStyle {
  /** 0 left, 1 centre, 2 right. 1 by default, and 0 in a `UITextBlock`. */
  alignmentHorizontal: number;
  /** 0 top, 1 middle, 2 bottom, 3 the first baseline at the top. 1 by default, and 0 in a `UITextBlock`. */
  alignmentVertical: number;
}

export interface UITextBlockStyle extends UITextStyle {
  /** Where lines wrap, in units. 150 by default. */
  lineWidth: number;
  /** The distance between baselines, in font sizes. 1.2 by default. */
  lineHeight: number;
}

export interface UILineEditStyle extends FontStyle {
  /** #C8FFFFFF by default. */
  colorBg: string;
}

export const DEFAULT_FONT: FontStyle = { fontSize: 17, fontFace: "default", colorFg: "#A0000000" };

export const FONT_CHECKS: StyleChecks<FontStyle> = {
  fontSize: (where, name, value) => check.clamped(where, name, value, MIN_FONT_SIZE, MAX_FONT_SIZE),
  fontFace: check.string,
  colorFg: color,
};

export const TEXT_CHECKS: StyleChecks<UITextStyle> = {
  ...FONT_CHECKS,
  alignmentHorizontal: (where, name, value) => check.integer(where, name, value, 0, 2),
  alignmentVertical: (where, name, value) => check.integer(where, name, value, 0, 3),
};

export const TEXT_BLOCK_CHECKS: StyleChecks<UITextBlockStyle> = {
  ...TEXT_CHECKS,
  lineWidth: length,
  lineHeight: (where, name, value) => check.amount(where, name, value, 100),
};

/** A string, or a number such as a score. */
export function textValue(where: string, value: unknown, name = "the value"): string {
  const text = typeof value === "number" ? String(value) : check.string(where, name, value);
  check.integer(where, "the length of the text", text.length, 0, MAX_TEXT_LENGTH);
  return text;
}
