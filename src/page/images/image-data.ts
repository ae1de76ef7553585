import { types } from "node:util";
import type { Pixels } from "../../common/webgl-link.js";
import { domError } from "../core/host.js";
import { PIXELS } from "./picture.js";
import { blankPixels } from "./pixels.js";

export class ImageData {
  readonly #data: Uint8ClampedArray;
  readonly #width: number;
  readonly #height: number;

  constructor(first: Uint8ClampedArray | number, second: number, third?: unknown) {
    const given = types.isUint8ClampedArray(first) ? first : undefined;
    if (second === undefined || (!given && typeof first === "object")) {
      throw new TypeError("ImageData needs a width and a height, or a Uint8ClampedArray and a width");
    }
    const width = Number(given ? second : first) >>> 0;
    const height = given ? given.length / 4 / width : second >>> 0;
    if (!width || !height || !Number.isInteger(height) || (given && third !== undefined && Number(third) !== height)) {
      throw domError("IndexSizeError", "ImageData needs sides above 0, and four bytes for each pixel");
    }
    this.#data = given ?? new Uint8ClampedArray(blankPixels(width, height).data.buffer);
    this.#width = width;
    this.#height = height;
  }

  get data(): Uint8ClampedArray {
    return this.#data;
  }
  get width(): number {
    return this.#width;
  }
  get height(): number {
    return this.#height;
  }
  get colorSpace(): string {
    return "srgb";
  }

  [PIXELS](): Pixels {
    return { width: this.#width, height: this.#height, data: this.#data, premultiplied: false };
  }
}
