import { Buffer } from "node:buffer";
import * as check from "../core/checks.js";
import { beforeDrawing, world } from "../core/engine.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import { type Canvas, skia } from "../../../common/skia/skia.js";
import { Image, imageOf } from "./image.js";
import { createContext, MAX_CANVAS_SIDE } from "./offscreen-canvas-context.js";
import type { OffscreenCanvasRenderingContext2D } from "./offscreen-canvas-types.js";
import { TEXTURE, TextureSource } from "./texture-source.js";

const SURFACE = Symbol("surface");

const side = (where: string, name: string, value: unknown) => check.integer(where, name, value, 1, MAX_CANVAS_SIDE);

/** A script may write to an image's bytes at any time, so a copy of them tells whether its canvas still holds. */
const imageCanvases = new WeakMap<Image, { bytes: Uint8ClampedArray; canvas: Canvas }>();

function pictureOf(where: string, source: unknown): Canvas {
  if (source instanceof OffscreenCanvas) return source[SURFACE];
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

/** A picture to draw on as on the web. A model that shows it also shows what is drawn later. */
export class OffscreenCanvas extends TextureSource {
  #surface: Canvas | undefined;
  #context: OffscreenCanvasRenderingContext2D | undefined;
  #texture: NativeRef | undefined;
  #isTextureStale = false;

  /** Makes a transparent canvas, of up to 8192 pixels each way. */
  constructor(width: number, height: number) {
    super();
    const where = "new OffscreenCanvas";
    this.#surface = skia().createCanvas(side(where, "width", width), side(where, "height", height));
  }

  /** In pixels. Setting it clears the canvas and resets the context. */
  get width(): number {
    return this[SURFACE].width;
  }
  set width(width: number) {
    this[SURFACE].width = side("OffscreenCanvas.width", "the value", width);
    this.#changed();
  }

  /** In pixels. Setting it clears the canvas and resets the context. */
  get height(): number {
    return this[SURFACE].height;
  }
  set height(height: number) {
    this[SURFACE].height = side("OffscreenCanvas.height", "the value", height);
    this.#changed();
  }

  /** The same context each time. */
  getContext(type: "2d"): OffscreenCanvasRenderingContext2D {
    check.oneOf("OffscreenCanvas.getContext", "type", type, ["2d"]);
    const native = this[SURFACE].getContext("2d");
    return (this.#context ??= createContext({
      canvas: this,
      native: () => alive(this) && native,
      drawn: () => this.#changed(),
      picture: pictureOf,
    }));
  }

  /** A copy of what has been drawn, as `imageSaver` takes it. */
  getImage(): Image {
    const image = new Image(this.width, this.height);
    image.data.set(this.#pixels());
    return image;
  }

  /** @internal */
  get [SURFACE](): Canvas {
    return alive(this).#surface as Canvas;
  }

  /** @internal */
  [TEXTURE](): NativeRef {
    if (!alive(this).#texture) this.#isTextureStale = true;
    this.#texture ??= new NativeRef(world.createMutableImage());
    this.#upload();
    return this.#texture.retain();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#upload();
    this.#texture?.release();
    this.#surface = this.#context = this.#texture = undefined;
  }

  #pixels(): Uint8ClampedArray {
    return this[SURFACE].getContext("2d").getImageData(0, 0, this.width, this.height).data;
  }

  #changed(): void {
    if (this.#texture && !this.#isTextureStale) beforeDrawing(() => this.#upload());
    this.#isTextureStale = true;
  }

  #upload(): void {
    if (!this.#texture || !this.#isTextureStale) return;
    this.#isTextureStale = false;
    world.updateImage(this.#texture.handle, this.#pixels(), this.width, this.height);
  }
}
