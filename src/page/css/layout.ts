// Just enough of CSS to size and place canvases. Text, margins, borders and padding take no room.
import { page } from "../core/host.js";
import { childElements, type Element, NAME, parentOf } from "../dom/element.js";
import { IS_LIVE, type Node } from "../dom/node.js";
import { perRevision, styleOf } from "./cascade.js";
import { lengthOf } from "./length.js";
import { splitTop, words } from "./syntax.js";

/** The method by which a canvas or an image gives its own width and height. */
export const NATURAL_SIZE = Symbol("naturalSize");

/** The canvases in the document. */
export const canvases = new Set<Element>();

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

type Axis = "width" | "height";

const AXES = {
  width: { start: "left", end: "right", place: "x" },
  height: { start: "top", end: "bottom", place: "y" },
} as const;
const NO_BOX: Box = { x: 0, y: 0, width: 0, height: 0 };

const naturalSize = (element: Element) => (element as { [NATURAL_SIZE]?(): Record<Axis, number> })[NATURAL_SIZE]?.();
const isOutOfFlow = (element: Element) => /^(absolute|fixed)$/.test(styleOf(element).position ?? "");
export const isPositioned = (element: Element): boolean => (styleOf(element).position ?? "static") !== "static";
const isInline = (element: Element) => /^inline/.test(styleOf(element).display ?? "");
const isGrid = (element: Element) => /grid$/.test(styleOf(element).display ?? "");
const holdsCanvas = (node: Node) => [...canvases].some((canvas) => node.contains(canvas));
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

export const isShown: (element: Element) => boolean = perRevision((element) => {
  const parent = parentOf(element);
  return element[IS_LIVE] && styleOf(element).display !== "none" && (!parent || isShown(parent));
});

/** The direction of a flex container. */
function mainAxis(element: Element): Axis | undefined {
  const style = styleOf(element);
  if (!style.display?.endsWith("flex")) return undefined;
  return style["flex-direction"]?.startsWith("column") ? "height" : "width";
}

/** The children that take room. What is not painted must not push a canvas out of the window, unless they share it. */
const flowOf = perRevision((element) => {
  const children = childElements(element).filter((child) => mainAxis(element) || holdsCanvas(child));
  return children.filter((child) => isShown(child) && !isOutOfFlow(child));
});

/** What an element's percentages and offsets refer to. Undefined is the window. */
export function containerOf(element: Element): Element | undefined {
  const { position } = styleOf(element);
  let container = position === "fixed" ? undefined : parentOf(element);
  while (position === "absolute" && container && !isPositioned(container)) container = parentOf(container);
  return container;
}

/** What 100% is. Where a browser has no answer, as under a parent of automatic height, it looks further up. */
function room(element: Element, axis: Axis): number {
  const container = containerOf(element);
  return container ? (definite[axis](container) ?? room(container, axis)) : page.size()[axis];
}

const length = (element: Element, property: string, axis: Axis) =>
  lengthOf(styleOf(element)[property], () => room(element, axis));

function clamped(element: Element, axis: Axis, size: number): number {
  const most = length(element, `max-${axis}`, axis) ?? Infinity;
  return Math.max(Math.min(size, most), length(element, `min-${axis}`, axis) ?? 0, 0);
}

function flexed(element: Element, parent: Element, axis: Axis): number | undefined {
  const whole = definite[axis](parent) ?? length(parent, `min-${axis}`, axis);
  const growthOf = (item: Element) => Number(styleOf(item)["flex-grow"]) || 0;
  if (whole === undefined || growthOf(element) === 0) return undefined;
  const items = flowOf(parent);
  const taken = sum(items.map((item) => (growthOf(item) > 0 ? 0 : (length(item, axis, axis) ?? 0))));
  return ((whole - taken) * growthOf(element)) / sum(items.map(growthOf));
}

/** The size that an element's place gives it, when its own style does not. */
function stretched(element: Element, axis: Axis): number | undefined {
  if (isOutOfFlow(element)) {
    const [start, end] = [AXES[axis].start, AXES[axis].end].map((side) => length(element, side, axis));
    return start === undefined || end === undefined ? undefined : room(element, axis) - start - end;
  }
  const parent = parentOf(element);
  if (parent && (mainAxis(parent) || isGrid(parent))) {
    const isStretched = /^(stretch|normal|)$/.test(styleOf(parent)["align-items"] ?? "");
    const isShared = isGrid(parent) && axis === "height" && flowOf(parent).length > 1;
    return mainAxis(parent) !== axis && isStretched && !isShared ? definite[axis](parent) : undefined;
  }
  return axis === "width" && !isInline(element) ? room(element, axis) : undefined;
}

/** A size that does not depend on what is inside. */
function definiteSize(element: Element, axis: Axis): number | undefined {
  const parent = parentOf(element);
  const isFlexed = parent && !isOutOfFlow(element) && mainAxis(parent) === axis;
  let size = (isFlexed ? flexed(element, parent, axis) : undefined) ?? length(element, axis, axis);
  if (size === undefined && !naturalSize(element)) {
    const ratio = aspectRatio(element);
    const other = ratio && (axis === "height" ? definite.width(element) : length(element, "height", "height"));
    size = ratio && other !== undefined ? other * (axis === "height" ? 1 / ratio : ratio) : stretched(element, axis);
  }
  return size === undefined ? undefined : clamped(element, axis, size);
}

const definite: Record<Axis, (element: Element) => number | undefined> = {
  width: perRevision((element) => definiteSize(element, "width")),
  height: perRevision((element) => definiteSize(element, "height")),
};

function aspectRatio(element: Element): number | undefined {
  const [over, under = 1] = (styleOf(element)["aspect-ratio"] ?? "").split("/").map(Number);
  const natural = naturalSize(element);
  const ratio = over / under || (natural ? natural.width / natural.height : 0);
  return ratio > 0 && ratio < Infinity ? ratio : undefined;
}

function replacedSize(element: Element, natural: Record<Axis, number>): Record<Axis, number> {
  const [givenWidth, givenHeight] = [definite.width(element), definite.height(element)];
  const ratio = aspectRatio(element);
  const wanted = givenWidth ?? (ratio && givenHeight !== undefined ? givenHeight * ratio : natural.width);
  const width = clamped(element, "width", wanted);
  const height = clamped(element, "height", givenHeight ?? (ratio ? width / ratio : natural.height));
  const isHeldByHeight = ratio && givenWidth === undefined && height < width / ratio;
  return { width: isHeldByHeight ? clamped(element, "width", height * ratio) : width, height };
}

/** The children in rows. */
const linesOf = perRevision((element) => {
  const lines: Element[][] = [];
  const [axis, limit] = [mainAxis(element), definite.width(element) ?? Infinity];
  let used = Infinity;
  for (const child of flowOf(element)) {
    const { width } = sizeOf(child);
    const sharesLine = axis ? axis === "width" : isInline(child) && !isGrid(element);
    const fits = axis ? lines.length > 0 : used + width <= limit && used < Infinity;
    if (sharesLine && fits) lines[lines.length - 1].push(child);
    else [lines[lines.length], used] = [[child], 0];
    used += sharesLine ? width : Infinity;
  }
  return lines;
});

const lineWidth = (line: Element[]) => sum(line.map((child) => sizeOf(child).width));
const lineHeight = (line: Element[]) => Math.max(...line.map((child) => sizeOf(child).height));

const sizeOf: (element: Element) => Record<Axis, number> = perRevision((element) => {
  const natural = naturalSize(element);
  if (natural) return replacedSize(element, natural);
  const least = element[NAME] === "html" || element[NAME] === "body" ? page.size().height : 0;
  const contentHeight = () => Math.max(sum(linesOf(element).map(lineHeight)), least);
  return {
    width: definite.width(element) ?? clamped(element, "width", Math.max(0, ...linesOf(element).map(lineWidth))),
    height: definite.height(element) ?? clamped(element, "height", contentHeight()),
  };
});

const shareOf = (alignment = "") =>
  /center|space-(around|evenly)/.test(alignment) ? 0.5 : /end|right/.test(alignment) ? 1 : 0;

const hasAutoMargins = (element: Element, axis: Axis) =>
  [AXES[axis].start, AXES[axis].end].every((side) => styleOf(element)[`margin-${side}`] === "auto");

/** How much of a parent's spare room lies before a child. */
function alignment(element: Element, parent: Element, axis: Axis): number {
  const style = styleOf(parent);
  const main = mainAxis(parent) ?? (isGrid(parent) ? "width" : undefined);
  if (main && hasAutoMargins(element, axis)) return 0.5;
  if (main) return shareOf(main === axis ? (style["justify-content"] ?? style["justify-items"]) : style["align-items"]);
  if (axis === "height" || isOutOfFlow(element)) return 0;
  return isInline(element) ? shareOf(style["text-align"]) : hasAutoMargins(element, axis) ? 0.5 : 0;
}

function placeInFlow(element: Element, axis: Axis): number {
  const parent = parentOf(element);
  if (!parent) return 0;
  const lines = linesOf(parent);
  const row = lines.findIndex((line) => line.includes(element));
  const [line, own] = [lines[row], sizeOf(element)[axis]];
  let [before, all] = [0, own];
  if (line && axis === "width") [before, all] = [lineWidth(line.slice(0, line.indexOf(element))), lineWidth(line)];
  else if (line && mainAxis(parent) !== "width") {
    [before, all] = [sum(lines.slice(0, row).map(lineHeight)), sum(lines.map(lineHeight))];
  }
  const outer = boxOf(parent);
  return outer[AXES[axis].place] + before + Math.max(outer[axis] - all, 0) * alignment(element, parent, axis);
}

function translation(element: Element, axis: Axis): number {
  const { transform = "", translate = "" } = styleOf(element);
  const index = axis === "width" ? 0 : 1;
  const parts = words(transform).map((step) => {
    const [, only, inside] = /^translate(X|Y|3d)?\((.*)\)$/.exec(step) ?? [];
    if (inside === undefined || only === "XY"[1 - index]) return undefined;
    return splitTop(inside, /,/)[only === "XY"[index] ? 0 : index];
  });
  return sum([...parts, words(translate)[index]].map((part) => lengthOf(part, () => sizeOf(element)[axis]) ?? 0));
}

function placeOf(element: Element, axis: Axis): number {
  const sides = [AXES[axis].start, AXES[axis].end];
  const [start, end] = isPositioned(element) ? sides.map((side) => length(element, side, axis)) : [];
  if (!isOutOfFlow(element) || (start ?? end) === undefined) return placeInFlow(element, axis) + (start ?? -(end ?? 0));
  const container = containerOf(element);
  const outer = container ? boxOf(container) : { ...NO_BOX, ...page.size() };
  const spare = outer[axis] - sizeOf(element)[axis] - (start ?? 0) - (end ?? 0);
  const share = start === undefined ? 1 : end !== undefined && hasAutoMargins(element, axis) ? 0.5 : 0;
  return outer[AXES[axis].place] + (start ?? 0) + spare * share;
}

/** In the window's units. Empty if the element is not shown. */
export const boxOf: (element: Element) => Box = perRevision((element) => {
  if (!isShown(element)) return NO_BOX;
  const [x, y] = (["width", "height"] as const).map((axis) => placeOf(element, axis) + translation(element, axis));
  return { x, y, ...sizeOf(element) };
});

/** Where an element is stacked: the `z-index` of its outermost ancestor that has one, and positioned over plain. */
export function stackingOf(element: Element): number {
  let level = 0;
  for (let at: Element | undefined = element; at; at = parentOf(at)) {
    const index = parseInt(styleOf(at)["z-index"] ?? "");
    if (isPositioned(at)) level = Number.isNaN(index) ? level || 0.5 : index + 0.5 + Math.atan(level) / 8;
  }
  return level;
}
