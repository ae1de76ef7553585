import { attribute, type Element, NAME, parentOf } from "../dom/element.js";
import { IS_LIVE, tree } from "../dom/node.js";
import { marked } from "../dom/selectors.js";
import { parseColor } from "./color.js";
import { DECLARATIONS } from "./declaration.js";
import { StyledElement } from "./inline-style.js";
import { mediaMatches } from "./media.js";
import { allRules } from "./sheet.js";
import { type Declarations, parseDeclarations, words } from "./syntax.js";

/** The values that an element's rules and ancestors give it, by property. */
export type Style = Partial<Record<string, string>>;

const UNSHOWN = /^(head|script|style|link|meta|title|base|template|noscript|audio|source)$/;
const INLINE = /^(a|b|button|canvas|code|em|i|iframe|img|input|label|select|small|span|strong|svg|textarea|video)$/;
const INHERITED = /^(--|font|(color|cursor|visibility|pointer-events|image-rendering|text-align|line-height)$)/;
const SIDES = ["top", "right", "bottom", "left"];
const FULLSCREEN = parseDeclarations(
  "position: fixed; inset: 0; width: 100%; height: 100%; max-width: none; max-height: none; z-index: 2147483647",
);

/** What is worked out from the tree and its styles, and kept until either changes. */
export function perRevision<T>(work: (element: Element) => T): (element: Element) => T {
  let known = new WeakMap<Element, T>();
  let revision = -1;
  return (element) => {
    if (revision !== tree.revision) [known, revision] = [new WeakMap(), tree.revision];
    if (!element[IS_LIVE]) return work(element);
    if (!known.has(element)) known.set(element, work(element));
    return known.get(element) as T;
  };
}

function assign(style: Style, name: string, value: string): void {
  style[name] = value;
  if (name === "inset" || name === "margin" || name === "padding") {
    const [top, right = top, bottom = top, left = right] = words(value);
    const prefix = name === "inset" ? "" : `${name}-`;
    [top, right, bottom, left].forEach((part, side) => (style[prefix + SIDES[side]] = part));
  } else if (name === "background") {
    style["background-color"] = words(value).findLast(parseColor) ?? "transparent";
  } else if (name === "flex") {
    style["flex-grow"] = value === "auto" ? "1" : /^[\d.]+(\s|$)/.test(value) ? words(value)[0] : "0";
  } else if (name === "flex-flow") {
    style["flex-direction"] = words(value).find((word) => /^(row|column)/.test(word));
  } else if (name === "place-items" || name === "place-content") {
    const [align, justify = align] = words(value);
    Object.assign(style, { "align-items": align, "justify-content": justify });
  }
}

function withVariables(value: string, style: Style): string {
  // Each round replaces the innermost, and a variable that names itself runs out of rounds.
  for (let round = 0; round < 8 && value.includes("var("); round++) {
    const innermost = /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|(?<!var)\([^()]*\))*))?\)/g;
    value = value.replace(innermost, (_, name: string, fallback = "") => style[name] ?? String(fallback).trim());
  }
  return value;
}

/** From the weakest to the strongest. */
function declarationsFor(element: Element): Declarations[] {
  const matched = allRules().flatMap(({ selectors, declarations, media, isLayered }) => {
    const hits = selectors.filter(({ matches }) => matches(element, tree.document));
    if (hits.length === 0 || !media.every(mediaMatches)) return [];
    return { declarations, weight: Math.max(...hits.map(({ specificity }) => specificity)) - (isLayered ? 1e9 : 0) };
  });
  const lists = matched.sort((a, b) => a.weight - b.weight).map(({ declarations }) => declarations);
  if (element instanceof StyledElement) lists.push(element.style[DECLARATIONS]);
  return element === marked.fullscreen && parentOf(element) ? [...lists, FULLSCREEN] : lists;
}

export const styleOf: (element: Element) => Style = perRevision((element) => {
  const parent = parentOf(element);
  const above = parent ? styleOf(parent) : {};
  const isHidden = UNSHOWN.test(element[NAME]) || attribute(element, "hidden") !== undefined;
  const style: Style = { display: isHidden ? "none" : INLINE.test(element[NAME]) ? "inline" : "block" };
  for (const name in above) if (INHERITED.test(name)) style[name] = above[name];
  const all = declarationsFor(element).flatMap((declarations) => [...declarations]);
  all.sort(([, a], [, b]) => Number(a.isImportant) - Number(b.isImportant));
  for (const [name, { value }] of all) if (name.startsWith("--")) style[name] = value;
  for (const [name, { value }] of all) {
    if (value === "inherit") style[name] = above[name];
    else if (value === "initial" || value === "unset") style[name] = undefined;
    else assign(style, name, withVariables(value, style));
  }
  return style;
});
