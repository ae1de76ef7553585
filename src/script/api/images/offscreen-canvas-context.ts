import * as check from "../core/checks.js";
import { classOf } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { readEncoded } from "../core/vectors.js";
import type { Canvas, Context } from "../../../common/skia/skia.js";
import { resolveCssFont } from "../skia/fonts.js";
import type { OffscreenCanvasRenderingContext2D } from "./offscreen-canvas-types.js";

export const MAX_CANVAS_SIDE = 8192;
const DEFAULT_FONT = "10px sans-serif";

type Name = keyof OffscreenCanvasRenderingContext2D & keyof Context;

// prettier-ignore
const PROPERTIES: Name[] = [
  "fillStyle", "strokeStyle", "globalAlpha", "globalCompositeOperation", "filter", "imageSmoothingEnabled",
  "imageSmoothingQuality", "lineWidth", "lineCap", "lineJoin", "lineDashOffset", "miterLimit", "shadowBlur",
  "shadowColor", "shadowOffsetX", "shadowOffsetY", "direction", "letterSpacing", "wordSpacing", "textAlign",
  "textBaseline",
];
// prettier-ignore
const DRAWING: Name[] = [
  "reset", "fill", "stroke", "clearRect", "fillRect", "strokeRect", "fillText", "strokeText", "drawImage",
  "putImageData",
];
// prettier-ignore
const OTHER_METHODS: Name[] = [
  "save", "restore", "translate", "rotate", "scale", "transform", "setTransform", "getTransform", "resetTransform",
  "beginPath", "closePath", "moveTo", "lineTo", "quadraticCurveTo", "bezierCurveTo", "arc", "arcTo", "ellipse", "rect",
  "roundRect", "isPointInPath", "isPointInStroke", "setLineDash", "getLineDash", "clip", "measureText",
  "createLinearGradient", "createRadialGradient", "createConicGradient", "createPattern", "createImageData",
  "getImageData",
];

/** What a context needs of its canvas. */
export interface ContextOwner {
  canvas: OffscreenCanvasRenderingContext2D["canvas"];
  /** Throws once the canvas is disposed. */
  native(): Context;
  drawn(): void;
  /** Checks an argument that should be a picture. */
  picture(where: string, source: unknown): Canvas;
}

function checkSize(where: string, width: unknown, height: unknown): void {
  check.between(where, "width", width, -MAX_CANVAS_SIDE, MAX_CANVAS_SIDE);
  check.between(where, "height", height, -MAX_CANVAS_SIDE, MAX_CANVAS_SIDE);
}

/** A number or a `Color` as CSS. Anything else is left to Skia, which takes and ignores what a browser does. */
function asCss(where: string, value: unknown): unknown {
  const isColorObject = typeof value === "object" && value !== null && ("r" in value || "x" in value);
  if (typeof value !== "number" && !isColorObject) return value;
  const channels = readEncoded(where, "the colour", value).slice(0, 3);
  return `rgb(${channels.map((channel) => Math.round(255 * channel)).join()})`;
}

function propertyValue(where: string, name: Name, value: unknown): unknown {
  if (name === "globalAlpha" && Number.isFinite(value)) return check.amount(where, "the value", value, 1);
  return name === "fillStyle" || name === "strokeStyle" || name === "shadowColor" ? asCss(where, value) : value;
}

/** Gives a gradient's or a pattern's method the errors and the colours that the context's have. */
function adopt(object: object, method: string): void {
  const where = `${classOf(object)}.${method}`;
  const original = Reflect.get(object, method) as () => unknown;
  const value = (...args: unknown[]) => {
    if (method === "addColorStop") args[1] = asCss(where, args[1]);
    return naming(where, (): unknown => Reflect.apply(original, object, args));
  };
  Reflect.defineProperty(object, method, { value, writable: true, configurable: true });
}

/** Skia's context behind a front that takes the engine's pictures and fonts, and tells the canvas of each change. */
export function createContext(owner: ContextOwner): OffscreenCanvasRenderingContext2D {
  const context = { canvas: owner.canvas } as OffscreenCanvasRenderingContext2D;

  for (const name of PROPERTIES) {
    Object.defineProperty(context, name, {
      get: () => owner.native()[name],
      set(value) {
        const native = owner.native();
        const where = `OffscreenCanvasRenderingContext2D.${name}`;
        const checked = propertyValue(where, name, value);
        naming(where, () => Reflect.set(native, name, checked));
      },
    });
  }

  // Skia keeps the resolved font, through `save` and `restore` too. This finds what the script called it.
  const fontNames = new Map<string, string>();
  Object.defineProperty(context, "font", {
    get: () => fontNames.get(owner.native().font) ?? DEFAULT_FONT,
    set(value) {
      const native = owner.native();
      const before = native.font;
      native.font = resolveCssFont(check.string("OffscreenCanvasRenderingContext2D.font", "the value", value));
      if (native.font !== before) fontNames.set(native.font, value);
      if (fontNames.size > 256) fontNames.delete(fontNames.keys().next().value as string);
    },
  });

  for (const name of [...DRAWING, ...OTHER_METHODS]) {
    const where = `OffscreenCanvasRenderingContext2D.${name}`;
    const draws = DRAWING.includes(name);
    Reflect.set(context, name, (...args: unknown[]) => {
      const native = owner.native();
      if (name === "drawImage" || name === "createPattern") args[0] = owner.picture(where, args[0]);
      else if (name === "getImageData") checkSize(where, args[2], args[3]);
      else if (name === "createImageData" && args.length > 1) checkSize(where, args[0], args[1]);
      const result = naming(where, (): unknown => Reflect.apply(native[name] as () => unknown, native, args));
      if (name.endsWith("Gradient")) adopt(result as object, "addColorStop");
      else if (name === "createPattern" && result) adopt(result, "setTransform");
      if (draws) owner.drawn();
      return result;
    });
  }
  return context;
}
