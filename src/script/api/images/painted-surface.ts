import { Buffer } from "node:buffer";
import { alive } from "../core/engine-object.js";
import { type Canvas, skia } from "../../../common/skia/skia.js";
import type { CanvasSurface } from "./canvas-surface.js";
import { type Image, imageOf } from "./image.js";
import type { OffscreenCanvas } from "./offscreen-canvas.js";
import { createContext } from "./offscreen-canvas-context.js";

const paintings = new WeakMap<object, Canvas>();

/** A script may write to an image's bytes at any time, so a copy of them tells whether its canvas still holds. */
const imageCanvases = new WeakMap<Image, { bytes: Uint8ClampedArray; canvas: Canvas }>();

function pictureOf(where: string, source: unknown): Canvas {
  const painting = paintings.get(source as object);
  if (painting) return painting;
  const image = imageOf(where, "image", source, "an Image or an OffscreenCanvas");
  const { width, height, data } = image;
  const known = imageCanvases.get(image);
  if (known && Buffer.compare(data, new Uint8Array(known.bytes.buffer)) === 0) return known.canvas;
  const bytes = new Uint8ClampedArray(data);
  const canvas = skia().createCanvas(width, height);
  const context = canvas.getContext("2d");
  const pixels = context.createImageData(width, height);
  pixels.data.set(bytes);
  context.putImageData(pixels, 0, 0);
  imageCanvases.set(image, { bytes, canvas });
  return canvas;
}

/** The 2D context, on Skia. */
export function createPaintedSurface(canvas: OffscreenCanvas, drawn: () => void): CanvasSurface {
  paintings.set(canvas, skia().createCanvas(canvas.width, canvas.height));
  const painting = () => paintings.get(alive(canvas)) as Canvas;
  const native = painting().getContext("2d");
  return {
    type: "2d",
    context: createContext({ canvas, native: () => alive(canvas) && native, drawn, picture: pictureOf }),
    resize: (width, height) => void Object.assign(painting(), { width, height }),
    pixels: () => native.getImageData(0, 0, canvas.width, canvas.height),
    destroy: () => void paintings.delete(canvas),
  };
}
