import { MAX_IMAGE_SIDE } from "../../common/images/pixels.js";
import type { Pixels } from "../../common/webgl-link.js";

export const fitsInMemory = (width: number, height: number): boolean => Math.max(width, height) <= MAX_IMAGE_SIDE;

export function blankPixels(width: number, height: number, premultiplied = true): Pixels {
  if (!fitsInMemory(width, height)) {
    throw new RangeError(`A picture of ${width}x${height} is too large; each side must be ${MAX_IMAGE_SIDE} or less`);
  }
  return { width, height, data: new Uint8Array(width * height * 4), premultiplied };
}

/** The same pixels if they are in that form already, or are all opaque. */
export function withAlphaAs(pixels: Pixels, premultiplied: boolean): Pixels {
  const { width, height, data: from } = pixels;
  if (pixels.premultiplied === premultiplied) return pixels;
  let at = 3;
  while (at < from.length && from[at] === 255) at += 4;
  const data = at < from.length ? new Uint8Array(from) : from;
  for (; at < from.length; at += 4) {
    const alpha = from[at];
    if (alpha === 255) continue;
    const factor = premultiplied ? alpha / 255 : alpha && 255 / alpha;
    for (let channel = at - 3; channel < at; channel++) data[channel] = Math.min(from[channel] * factor + 0.5, 255);
  }
  return { width, height, data, premultiplied };
}

/** What lies outside the source is transparent. */
export function cropped(source: Pixels, x: number, y: number, width: number, height: number): Pixels {
  const result = blankPixels(width, height, source.premultiplied);
  const [left, right] = [Math.max(x, 0), Math.min(x + width, source.width)];
  for (let row = Math.max(y, 0); row < Math.min(y + height, source.height) && left < right; row++) {
    const start = row * source.width;
    result.data.set(source.data.subarray(4 * (start + left), 4 * (start + right)), 4 * ((row - y) * width + left - x));
  }
  return result;
}

export function flipped(source: Pixels): Pixels {
  const { width, height } = source;
  const result = blankPixels(width, height, source.premultiplied);
  for (let row = 0; row < height; row++) {
    result.data.set(source.data.subarray(4 * row * width, 4 * (row + 1) * width), 4 * (height - 1 - row) * width);
  }
  return result;
}
