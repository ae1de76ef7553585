import type { Pixels } from "../../common/webgl-link.js";
import { defineHandlers, EventTarget } from "../core/event-target.js";
import { domError, nextTask } from "../core/host.js";
import { type Blob, blobOf } from "../files/blob.js";
import { ImageBitmap } from "../images/image-bitmap.js";
import { PICTURE, PIXELS } from "../images/picture.js";
import { Surface, SURFACE } from "./surface.js";

function side(value: unknown): number {
  const number = Math.trunc(Number(value));
  if (!(number >= 0 && number < 2 ** 32))
    throw new TypeError(`An OffscreenCanvas cannot have a side of ${String(value)}`);
  return number;
}

/** The surfaces that were sent to another thread. */
export const departed = new WeakSet<OffscreenCanvas>();

export class OffscreenCanvas extends EventTarget {
  readonly [SURFACE]: Surface;

  constructor(width: number, height: number) {
    super();
    this[SURFACE] = new Surface(this, side(width), side(height), true);
  }

  get width(): number {
    return this[SURFACE].width;
  }
  set width(width) {
    this[SURFACE].resize(side(width), this.height);
  }
  get height(): number {
    return this[SURFACE].height;
  }
  set height(height) {
    this[SURFACE].resize(this.width, side(height));
  }

  getContext(type: string, attributes?: unknown): object | null {
    if (!/^(2d|webgl2?|webgpu|bitmaprenderer)$/.test(type)) throw new TypeError(`"${type}" is no kind of context`);
    if (departed.has(this)) throw domError("InvalidStateError", "The OffscreenCanvas has been transferred");
    return this[SURFACE].getContext(type, attributes);
  }

  transferToImageBitmap(): ImageBitmap {
    return new ImageBitmap(this[SURFACE].takePicture());
  }

  async convertToBlob(options?: { type?: string; quality?: number }): Promise<Blob> {
    const file = this[SURFACE].encode(options?.type, options?.quality);
    if (!file) throw domError("IndexSizeError", "The canvas is empty");
    await nextTask();
    return blobOf(file.bytes, file.type);
  }

  [PICTURE](): Surface {
    return this[SURFACE];
  }

  [PIXELS](): Pixels {
    return this[SURFACE].pixels();
  }
}

defineHandlers(OffscreenCanvas.prototype, "contextlost contextrestored");

/** The offscreen canvases that a `<canvas>` shows. */
export const onScreen = new WeakSet<OffscreenCanvas>();
