import { page } from "../core/host.js";
import { lengthOf } from "./length.js";
import { splitTop } from "./syntax.js";

const KEYWORDS: Record<string, string> = {
  hover: "hover",
  "any-hover": "hover",
  pointer: "fine",
  "any-pointer": "fine",
  "color-gamut": "srgb",
  "dynamic-range": "standard",
  "display-mode": "standalone",
  "forced-colors": "none",
  "prefers-color-scheme": "light",
  "prefers-contrast": "no-preference",
  "prefers-reduced-motion": "no-preference",
};

function featureOf(name: string): number | string | undefined {
  const { width, height, pixelRatio } = page.size();
  const features: Record<string, number | string> = {
    ...KEYWORDS,
    width,
    height,
    color: 8,
    resolution: pixelRatio,
    "pixel-ratio": pixelRatio,
    "aspect-ratio": width / height,
    orientation: width > height ? "landscape" : "portrait",
  };
  return features[name.replace("device-", "")];
}

function numberOf(text: string): number {
  const [over, under] = text.split("/");
  if (under) return Number(over) / Number(under);
  if (/(dppx|\dx|dpi|\d)$/.test(text)) return parseFloat(text) / (text.endsWith("dpi") ? 96 : 1);
  return lengthOf(text, () => NaN) ?? NaN;
}

function compare(a: number, operator: string, b: number): boolean {
  return (operator.includes("=") && a === b) || (operator.includes("<") && a < b) || (operator.includes(">") && a > b);
}

function featureHolds(text: string): boolean {
  const range = text.split(/([<>]=?|=)/).map((part) => part.trim());
  if (range.length > 1) {
    const value = (at: number) => Number(featureOf(range[at]) ?? numberOf(range[at]));
    return range.every((operator, at) => at % 2 === 0 || compare(value(at - 1), operator, value(at + 1)));
  }
  const [, bound, name, wanted] = /^(?:-webkit-)?(min-|max-)?([\w-]+)\s*(?::\s*(.+))?$/.exec(text) ?? [];
  const actual = featureOf(name ?? "");
  if (wanted === undefined) return Boolean(actual) && actual !== "none" && actual !== "no-preference";
  if (typeof actual !== "number") return actual === wanted;
  return compare(actual, bound === "min-" ? ">=" : bound === "max-" ? "<=" : "=", numberOf(wanted));
}

function conditionHolds(text: string): boolean {
  const parts = splitTop(text.replace(/\b(and|or|not)\(/g, "$1 ("), /\s/).filter((part) => part !== "only");
  if (parts[0] === "not") return !conditionHolds(parts.slice(1).join(" "));
  const results = parts
    .filter((part) => part !== "and" && part !== "or")
    .map((part) => {
      if (!part.startsWith("(")) return part === "all" || part === "screen";
      const inside = part.slice(1, -1).trim();
      return /^(\(|not\b)/.test(inside) ? conditionHolds(inside) : featureHolds(inside);
    });
  return parts.includes("or") ? results.includes(true) : !results.includes(false);
}

export const mediaMatches = (query: string): boolean =>
  query.trim() === "" || splitTop(query.toLowerCase(), /,/).some(conditionHolds);
