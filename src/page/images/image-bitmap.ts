import { resampled } from "../../common/images/resample.js";
import type { Pixels } from "../../common/webgl-link.js";
import { domError, nextTask } from "../core/host.js";
import { Blob, BYTES } from "../files/blob.js";
import { ImageData } from "./image-data.js";
import { decodePicture, Picture, PICTURE, pictureOf, PIXELS } from "./picture.js";
import { cropped, fitsInMemory, flipped, withAlphaAs } from "./pixels.js";

export class ImageBitmap {
  #picture: Picture | undefined;

  constructor(picture: Picture) {
    if (!(picture instanceof Picture)) throw new TypeError("Illegal constructor: use createImageBitmap");
    this.#picture = picture;
  }

  get width(): number {
    return this.#picture?.width ?? 0;
  }
  get height(): number {
    return this.#picture?.height ?? 0;
  }

  close(): void {
    this.#picture = undefined;
  }

  [PICTURE](): Picture {
    if (!this.#picture) throw domError("InvalidStateError", "The ImageBitmap is closed");
    return this.#picture;
  }

  [PIXELS](): Pixels {
    const empty = { width: 0, height: 0, data: new Uint8Array(), premultiplied: true };
    return { ...(this.#picture?.pixels() ?? empty), isBitmap: true };
  }
}

const CHOICES = {
  imageOrientation: ["from-image", "flipY", "none"],
  premultiplyAlpha: ["default", "none", "premultiply"],
  colorSpaceConversion: ["default", "none"],
  resizeQuality: ["low", "pixelated", "medium", "high"],
};

type Options = Partial<Record<keyof typeof CHOICES, string>> & { resizeWidth?: number; resizeHeight?: number };

function transformer(rectangle: number[], options: Options): (pixels: Pixels) => Pixels {
  for (const [name, allowed] of Object.entries(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (value !== undefined && !allowed.includes(value)) {
      throw new TypeError(`createImageBitmap: ${name} must be one of ${allowed.join(", ")}, not "${value}"`);
    }
  }
  const [x, y, across, down] = rectangle;
  if (across === 0 || down === 0) throw new RangeError("createImageBitmap: the rectangle must not be empty");
  const [wantedWidth, wantedHeight] = [options.resizeWidth, options.resizeHeight].map((side) => side && side >>> 0);
  if (wantedWidth === 0 || wantedHeight === 0) throw domError("InvalidStateError", "A bitmap cannot be resized to 0");
  const { premultiplyAlpha, resizeQuality, imageOrientation } = options;
  return (source) => {
    let pixels = source;
    if (rectangle.length > 0) {
      pixels = cropped(pixels, Math.min(x, x + across), Math.min(y, y + down), Math.abs(across), Math.abs(down));
    }
    const width = wantedWidth ?? Math.ceil((pixels.width * (wantedHeight ?? pixels.height)) / pixels.height);
    const height = wantedHeight ?? Math.ceil((pixels.height * (wantedWidth ?? pixels.width)) / pixels.width);
    if (!fitsInMemory(width, height))
      throw domError("InvalidStateError", `A bitmap of ${width}x${height} is too large`);
    pixels = resampled(withAlphaAs(pixels, premultiplyAlpha !== "none"), width, height, resizeQuality !== "pixelated");
    return imageOrientation === "flipY" ? flipped(pixels) : pixels;
  };
}

export async function createImageBitmap(source: unknown, ...rest: unknown[]): Promise<ImageBitmap> {
  if (rest.length === 2 || rest.length === 3) throw new TypeError("createImageBitmap: a rectangle needs four numbers");
  const rectangle = rest.length > 1 ? rest.splice(0, 4).map((value) => Number(value) | 0) : [];
  const transform = transformer(rectangle, (rest[0] ?? {}) as Options);
  let from;
  if (source instanceof Blob) {
    from = await decodePicture(source[BYTES]).catch((error: Error) => {
      throw domError("InvalidStateError", `createImageBitmap: ${error.message}`);
    });
  } else if (source instanceof ImageData) {
    from = source.data.length ? new Picture({ ...source[PIXELS](), data: source.data.slice() }) : undefined;
  } else from = pictureOf("createImageBitmap", source);
  if (!from?.width || !from.height) throw domError("InvalidStateError", "createImageBitmap: the source is empty");
  const remake = from instanceof Picture ? from.remake : undefined;
  const bitmap = new ImageBitmap(new Picture(transform(from.pixels()), remake && (() => transform(remake()))));
  await nextTask();
  return bitmap;
}
