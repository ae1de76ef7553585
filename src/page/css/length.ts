import { page } from "../core/host.js";

const FONT_SIZE = 16;
// prettier-ignore
const PIXELS_IN: Record<string, number> = {
  "": 1, px: 1, em: FONT_SIZE, rem: FONT_SIZE, ch: FONT_SIZE / 2, ex: FONT_SIZE / 2, pt: 4 / 3, pc: 16, in: 96,
  cm: 96 / 2.54, mm: 96 / 25.4,
};

function unitSize(unit: string, whole: () => number): number {
  if (unit === "%") return whole() / 100;
  const side = /^[dsl]?v(w|h|min|max)$/.exec(unit)?.[1];
  if (!side) return PIXELS_IN[unit] ?? NaN;
  const { width, height } = page.size();
  return { w: width, h: height, min: Math.min(width, height), max: Math.max(width, height) }[side as "w"] / 100;
}

/** A length in pixels, `calc` and its kin included, or undefined for `auto` and all else. `whole` is what 100% is. */
export function lengthOf(value: string | undefined, whole: () => number): number | undefined {
  const tokens = value?.toLowerCase().match(/[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?[a-z%]*|[a-z-]*\(|\S/g);
  if (!tokens) return undefined;
  let at = 0;

  function term(): number {
    const token = tokens?.[at++] ?? "";
    if (!token.endsWith("(")) return parseFloat(token) * unitSize(/[a-z%]*$/.exec(token)?.[0] ?? "", whole);
    const values = [sum()];
    while (tokens?.[at++] === ",") values.push(sum());
    if (token === "min(") return Math.min(...values);
    if (token === "max(") return Math.max(...values);
    if (token === "clamp(") return Math.max(values[0], Math.min(values[1], values[2]));
    return token === "calc(" || token === "(" ? values[0] : NaN;
  }

  function product(): number {
    let result = term();
    while (tokens?.[at] === "*" || tokens?.[at] === "/") result *= tokens[at++] === "*" ? term() : 1 / term();
    return result;
  }

  function sum(): number {
    let result = product();
    while (tokens?.[at] === "+" || tokens?.[at] === "-") result += tokens[at++] === "+" ? product() : -product();
    return result;
  }

  const result = term();
  // Rounded as a browser's lengths are, so that 100% of 600 is not 600.0000001.
  return Number.isFinite(result) && at === tokens.length ? Math.round(result * 64) / 64 : undefined;
}
