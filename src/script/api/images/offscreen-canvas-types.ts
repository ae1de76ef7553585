import type { ColorLike } from "../core/vectors.js";
// Games compile without the DOM's types, so the 2D context is declared here. Its members mean what they do on the web.
import type { Image } from "./image.js";
import type { OffscreenCanvas } from "./offscreen-canvas.js";
import type { TextureSource } from "./texture-source.js";

export type CanvasImageSource = Image | OffscreenCanvas | TextureSource;
export type CanvasFillRule = "nonzero" | "evenodd";

export interface CanvasTransform {
  a: number;
  b: number;
  c: number;
  d: number;
  e: number;
  f: number;
}

export interface CanvasGradient {
  addColorStop(offset: number, color: string | ColorLike): void;
}

export interface CanvasPattern {
  setTransform(transform?: Partial<CanvasTransform>): void;
}

/** sRGB RGBA bytes, top row first. */
export interface CanvasPixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

export interface TextMetrics {
  readonly width: number;
  readonly actualBoundingBoxLeft: number;
  readonly actualBoundingBoxRight: number;
  readonly actualBoundingBoxAscent: number;
  readonly actualBoundingBoxDescent: number;
  readonly fontBoundingBoxAscent: number;
  readonly fontBoundingBoxDescent: number;
}

/** Draws on an `OffscreenCanvas`, as on the web: in pixels from the top left, with CSS colours. */
export interface OffscreenCanvasRenderingContext2D {
  readonly canvas: OffscreenCanvas;

  get fillStyle(): string | CanvasGradient | CanvasPattern;
  set fillStyle(value: ColorLike | CanvasGradient | CanvasPattern);
  get strokeStyle(): string | CanvasGradient | CanvasPattern;
  set strokeStyle(value: ColorLike | CanvasGradient | CanvasPattern);
  globalAlpha: number;
  globalCompositeOperation: string;
  filter: string;
  imageSmoothingEnabled: boolean;
  imageSmoothingQuality: "low" | "medium" | "high";
  lineWidth: number;
  lineCap: "butt" | "round" | "square";
  lineJoin: "bevel" | "miter" | "round";
  lineDashOffset: number;
  miterLimit: number;
  shadowBlur: number;
  get shadowColor(): string;
  set shadowColor(value: ColorLike);
  shadowOffsetX: number;
  shadowOffsetY: number;
  /** A CSS font. It may name the script's fonts, and "default". */
  font: string;
  direction: "inherit" | "ltr" | "rtl";
  letterSpacing: string;
  wordSpacing: string;
  textAlign: "start" | "end" | "left" | "center" | "right";
  textBaseline: "top" | "hanging" | "middle" | "alphabetic" | "ideographic" | "bottom";

  save(): void;
  restore(): void;
  reset(): void;

  translate(x: number, y: number): void;
  rotate(angle: number): void;
  scale(x: number, y: number): void;
  transform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  setTransform(transform?: Partial<CanvasTransform>): void;
  getTransform(): CanvasTransform;
  resetTransform(): void;

  beginPath(): void;
  closePath(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): void;
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  arc(x: number, y: number, radius: number, start: number, end: number, counterclockwise?: boolean): void;
  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void;
  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    start: number,
    end: number,
    counterclockwise?: boolean,
  ): void;
  rect(x: number, y: number, width: number, height: number): void;
  roundRect(x: number, y: number, width: number, height: number, radii?: number | number[]): void;
  isPointInPath(x: number, y: number, rule?: CanvasFillRule): boolean;
  isPointInStroke(x: number, y: number): boolean;
  setLineDash(lengths: number[]): void;
  getLineDash(): number[];

  clip(rule?: CanvasFillRule): void;
  fill(rule?: CanvasFillRule): void;
  stroke(): void;
  clearRect(x: number, y: number, width: number, height: number): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  strokeRect(x: number, y: number, width: number, height: number): void;
  fillText(text: string, x: number, y: number, maxWidth?: number): void;
  strokeText(text: string, x: number, y: number, maxWidth?: number): void;
  measureText(text: string): TextMetrics;

  createLinearGradient(x0: number, y0: number, x1: number, y1: number): CanvasGradient;
  createRadialGradient(x0: number, y0: number, r0: number, x1: number, y1: number, r1: number): CanvasGradient;
  createConicGradient(start: number, x: number, y: number): CanvasGradient;
  createPattern(
    image: CanvasImageSource,
    repetition: "repeat" | "repeat-x" | "repeat-y" | "no-repeat" | "" | null,
  ): CanvasPattern | null;

  drawImage(image: CanvasImageSource, x: number, y: number): void;
  drawImage(image: CanvasImageSource, x: number, y: number, width: number, height: number): void;
  drawImage(
    image: CanvasImageSource,
    sourceX: number,
    sourceY: number,
    sourceWidth: number,
    sourceHeight: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void;
  createImageData(width: number, height: number): CanvasPixels;
  createImageData(like: CanvasPixels): CanvasPixels;
  getImageData(x: number, y: number, width: number, height: number): CanvasPixels;
  putImageData(pixels: CanvasPixels, x: number, y: number): void;
  putImageData(
    pixels: CanvasPixels,
    x: number,
    y: number,
    dirtyX: number,
    dirtyY: number,
    dirtyWidth: number,
    dirtyHeight: number,
  ): void;
}
