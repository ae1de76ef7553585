import { type Context, skia } from "../../common/skia/skia.js";
import { domError } from "../core/host.js";
import { ImageData } from "../images/image-data.js";
import { pictureOf } from "../images/picture.js";
import { fontForSkia } from "./fonts.js";

/** What a context needs of its canvas. */
export interface Paper {
  readonly canvas: object;
  readonly hasAlpha: boolean;
  /** Skia is loaded by the first call. */
  native(): Context;
  drawn(): void;
}

const PAPER = Symbol("paper");
const DEFAULT_FONT = "10px sans-serif";
const MOST_FONT_NAMES = 256;

const PROPERTIES = `fillStyle strokeStyle globalAlpha globalCompositeOperation filter imageSmoothingEnabled
  imageSmoothingQuality lineWidth lineCap lineJoin lineDashOffset miterLimit shadowBlur shadowColor shadowOffsetX
  shadowOffsetY direction letterSpacing wordSpacing textAlign textBaseline fontKerning textRendering`;
/** With how many numbers each begins. A browser converts them, and does nothing if one is not finite. */
const NUMERIC = `clearRect:4 fillRect:4 strokeRect:4 translate:2 rotate:1 scale:2 transform:6 moveTo:2 lineTo:2
  quadraticCurveTo:4 bezierCurveTo:6 arc:5 arcTo:5 ellipse:7 rect:4 roundRect:4 reset:0 fill:0 stroke:0 save:0 restore:0
  setTransform:0 getTransform:0 resetTransform:0 beginPath:0 closePath:0 isPointInPath:0 isPointInStroke:0
  setLineDash:0 getLineDash:0 clip:0 createLinearGradient:4 createRadialGradient:6 createConicGradient:3`;
const DRAWS = /^(reset|fill|stroke|\w+(?<!round)Rect)$/;

/** Skia keeps the font by its own names, through `save` and `restore` too. This finds what the script called it. */
const fontNames = new Map<string, string>();

function setFont(native: Context, font: string): void {
  const resolved = fontForSkia(font);
  if (!resolved) return;
  native.font = resolved;
  fontNames.set(native.font, font);
  if (fontNames.size > MOST_FONT_NAMES) fontNames.delete(fontNames.keys().next().value as string);
}

function withFont(context: CanvasRenderingContext2D): Context {
  const native = context[PAPER].native();
  if (native.font === DEFAULT_FONT) setFont(native, DEFAULT_FONT);
  return native;
}

function drawText(context: CanvasRenderingContext2D, method: "fillText" | "strokeText", text: unknown, at: unknown[]) {
  const [x, y, maxWidth] = at.filter((value) => value !== undefined).map(Number);
  if (!Number.isFinite(x + y + (maxWidth ?? 0))) return;
  withFont(context)[method](String(text).replaceAll("\0", ""), x, y, maxWidth);
  context[PAPER].drawn();
}

/** Skia's context behind a front that takes the page's images and fonts, and tells the canvas of each change. */
export class CanvasRenderingContext2D {
  readonly [PAPER]: Paper;

  constructor(paper: Paper) {
    this[PAPER] = paper;
  }

  get canvas(): object {
    return this[PAPER].canvas;
  }
  get font(): string {
    return fontNames.get(this[PAPER].native().font) ?? DEFAULT_FONT;
  }
  set font(font) {
    setFont(this[PAPER].native(), String(font));
  }

  getContextAttributes(): object {
    return { alpha: this[PAPER].hasAlpha, colorSpace: "srgb", desynchronized: false, willReadFrequently: false };
  }

  isContextLost(): boolean {
    return false;
  }

  fillText(text: unknown, ...at: unknown[]): void {
    drawText(this, "fillText", text, at);
  }

  strokeText(text: unknown, ...at: unknown[]): void {
    drawText(this, "strokeText", text, at);
  }

  measureText(text: unknown): object {
    return withFont(this).measureText(String(text).replaceAll("\0", ""));
  }

  drawImage(source: unknown, ...given: unknown[]): void {
    if (![2, 4, 8].includes(given.length)) throw new TypeError("drawImage takes an image and 2, 4 or 8 numbers");
    const picture = pictureOf("drawImage", source);
    if (picture && !(picture.width && picture.height))
      throw domError("InvalidStateError", "The canvas to draw is empty");
    const numbers = given.map(Number) as [number, number];
    if (!picture || !numbers.every(Number.isFinite)) return;
    this[PAPER].native().drawImage(picture.forSkia(), ...numbers);
    this[PAPER].drawn();
  }

  createPattern(source: unknown, repetition: "repeat" | null): object | null {
    const picture = pictureOf("createPattern", source);
    return picture ? this[PAPER].native().createPattern(picture.forSkia(), repetition || "repeat") : null;
  }

  createImageData(width: number | ImageData, height: number): ImageData {
    if (width instanceof ImageData) return new ImageData(width.width, width.height);
    return new ImageData(Math.abs(width), Math.abs(height));
  }

  getImageData(x: number, y: number, across: number, down: number): ImageData {
    const result = new ImageData(Math.abs(across), Math.abs(down));
    const [left, top] = [(x | 0) + Math.min(across | 0, 0), (y | 0) + Math.min(down | 0, 0)];
    result.data.set(this[PAPER].native().getImageData(left, top, result.width, result.height).data);
    return result;
  }

  putImageData(image: ImageData, ...given: unknown[]): void {
    if (!(image instanceof ImageData)) throw new TypeError("putImageData: the image must be an ImageData");
    if (image.data.length === 0) throw domError("InvalidStateError", "The ImageData's buffer has been transferred");
    const numbers = given.map((value) => Number(value) | 0) as [number, number];
    this[PAPER].native().putImageData(new (skia().ImageData)(image.data, image.width, image.height), ...numbers);
    this[PAPER].drawn();
  }
}

for (const name of PROPERTIES.split(/\s+/) as (keyof Context)[]) {
  Object.defineProperty(CanvasRenderingContext2D.prototype, name, {
    get(this: CanvasRenderingContext2D) {
      return this[PAPER].native()[name];
    },
    set(this: CanvasRenderingContext2D, value: unknown) {
      const native = this[PAPER].native();
      const kind = typeof native[name];
      try {
        Reflect.set(native, name, kind === "number" ? Number(value) : kind === "boolean" ? Boolean(value) : value);
      } catch {
        // A browser ignores a value that it cannot use.
      }
    },
    configurable: true,
  });
}

for (const entry of NUMERIC.split(/\s+/)) {
  const [name, count] = [entry.split(":")[0] as "save", Number(entry.split(":")[1])];
  const draws = DRAWS.test(name);
  function value(this: CanvasRenderingContext2D, ...args: unknown[]): unknown {
    if (args.length < count) throw new TypeError(`${name} needs ${count} arguments, and has ${args.length}`);
    for (let at = 0; at < count; at++) if (!Number.isFinite((args[at] = Number(args[at])))) return undefined;
    if ((count === 5 || count === 7) && args.length > count) args[count] = Boolean(args[count]);
    const native = this[PAPER].native();
    if (draws) this[PAPER].drawn();
    return Reflect.apply(native[name], native, args);
  }
  Object.defineProperty(CanvasRenderingContext2D.prototype, name, { value, writable: true, configurable: true });
}

export class OffscreenCanvasRenderingContext2D extends CanvasRenderingContext2D {}
