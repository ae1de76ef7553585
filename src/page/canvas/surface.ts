import { type Canvas, type Context, skia } from "../../common/skia/skia.js";
import type { Pixels, WebGLSurface } from "../../common/webgl-link.js";
import { WebGLContextEvent } from "../core/event.js";
import { fire } from "../core/event-target.js";
import { domError, host, onClose } from "../core/host.js";
import { ImageBitmap } from "../images/image-bitmap.js";
import { type Drawable, Picture, PICTURE, toSkia } from "../images/picture.js";
import { blankPixels, fitsInMemory, withAlphaAs } from "../images/pixels.js";
import { CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D, type Paper } from "./context-2d.js";

/** A canvas as a frame shows it. */
export interface Snapshot {
  pixels: Pixels;
  isOpaque: boolean;
}

export const SURFACE = Symbol("surface");

export const webglDefaults = { allowsAntialias: true };

const KINDS: Partial<Record<string, string>> = {
  "2d": "2d",
  bitmaprenderer: "bitmaprenderer",
  webgl: "webgl",
  "experimental-webgl": "webgl",
  webgl2: "webgl2",
};

/** Weak, so that a context which scripts have dropped is freed before the page ends. */
const contexts = new Set<WeakRef<WebGLSurface>>();
onClose(() => contexts.forEach((context) => context.deref()?.destroy()));

export class ImageBitmapRenderingContext {
  readonly #surface: Surface;

  constructor(surface: Surface) {
    this.#surface = surface;
  }

  get canvas(): object {
    return this.#surface.canvas;
  }

  transferFromImageBitmap(bitmap: ImageBitmap | null): void {
    if (bitmap !== null && !(bitmap instanceof ImageBitmap)) throw new TypeError("The argument must be an ImageBitmap");
    this.#surface.show(bitmap?.[PICTURE]());
    bitmap?.close();
  }
}

/** What `<canvas>` and `OffscreenCanvas` share: a size, a context of one kind, and its pixels. */
export class Surface implements Drawable, Paper {
  hasAlpha = true;
  #width: number;
  #height: number;
  #kind: string | undefined;
  #context: object | undefined;
  #skia: Canvas | undefined;
  #native: Context | undefined;
  #webgl: WebGLSurface | undefined;
  #given: Picture | undefined;
  #snapshot: Snapshot | undefined;
  #hasChanged = false;

  constructor(
    readonly canvas: object,
    width: number,
    height: number,
    private readonly isOffscreen: boolean,
  ) {
    this.#width = width;
    this.#height = height;
  }

  get width(): number {
    return this.#given?.width ?? this.#width;
  }
  get height(): number {
    return this.#given?.height ?? this.#height;
  }
  get hasContext(): boolean {
    return this.#context !== undefined;
  }
  get #isUsable(): boolean {
    return this.width > 0 && this.height > 0 && fitsInMemory(this.width, this.height);
  }

  resize(width: number, height: number): void {
    const isSame = width === this.#width && height === this.#height;
    [this.#width, this.#height, this.#hasChanged] = [width, height, true];
    this.#webgl?.resize(width, height);
    // Setting a side clears it and resets the context.
    if (isSame && this.#skia && this.#isUsable) this.#skia.width = width;
    else this.#skia = this.#native = undefined;
  }

  getContext(type: string, attributes: unknown): object | null {
    const kind = Object.hasOwn(KINDS, type) ? KINDS[type] : undefined;
    if (!kind || this.#context) return (kind === this.#kind && this.#context) || null;
    if (kind === "2d") {
      this.hasAlpha = Boolean((attributes as { alpha?: unknown } | undefined)?.alpha ?? true);
      this.#context = new (this.isOffscreen ? OffscreenCanvasRenderingContext2D : CanvasRenderingContext2D)(this);
    } else if (kind === "bitmaprenderer") this.#context = new ImageBitmapRenderingContext(this);
    else this.#context = this.#openWebGL(kind === "webgl2" ? 2 : 1, attributes);
    if (this.#context) [this.#kind, this.#hasChanged] = [kind, true];
    return this.#context ?? null;
  }

  native(): Context {
    this.#skia ??= this.#isUsable ? skia().createCanvas(this.width, this.height) : skia().createCanvas(1, 1);
    return (this.#native ??= this.#skia.getContext("2d", { alpha: this.hasAlpha }));
  }

  drawn(): void {
    this.#hasChanged = true;
  }

  /** Shows a picture from elsewhere in place of its own. */
  show(picture: Picture | undefined): void {
    [this.#given, this.#hasChanged] = [picture, true];
  }

  /** A copy, unless they never change. */
  pixels(): Pixels {
    if (this.#given) return this.#given.pixels();
    if (this.#webgl) return this.#webgl.pixels();
    const pixels = this.#isUsable ? blankPixels(this.width, this.height) : blankPixels(0, 0);
    if (this.#skia && this.#isUsable) pixels.data.set(this.#skia.data());
    if (!this.hasAlpha) for (let at = 3; at < pixels.data.length; at += 4) pixels.data[at] = 255;
    return pixels;
  }

  forSkia(): Canvas {
    return this.#given?.forSkia() ?? this.#skia ?? toSkia(this.#isUsable ? this.pixels() : blankPixels(1, 1));
  }

  /** Hands over the picture, and starts a blank one. */
  takePicture(): Picture {
    if (!this.#context) throw domError("InvalidStateError", "The canvas has no context");
    const picture = new Picture(this.pixels());
    this.#webgl?.discard();
    this.show(undefined);
    const native = this.#native;
    if (native) native.putImageData(native.createImageData(this.width || 1, this.height || 1), 0, 0);
    return picture;
  }

  /** Ends a frame in which the canvas is shown. The result is the same object while nothing has been drawn. */
  present(): Snapshot | undefined {
    if (!this.#hasChanged && !this.#webgl?.hasChanged) return this.#snapshot;
    this.#hasChanged = false;
    if (this.#webgl) {
      const pixels = this.#webgl.pixels({ into: this.#snapshot?.pixels.data as Uint8Array | undefined });
      this.#snapshot = { pixels, isOpaque: !this.hasAlpha };
      this.#webgl.present();
    } else {
      const isBlank = !this.#isUsable || (!this.#skia && !this.#given && this.hasAlpha);
      this.#snapshot = isBlank ? undefined : { pixels: this.pixels(), isOpaque: !this.hasAlpha };
    }
    return this.#snapshot;
  }

  /** Undefined if the canvas is empty. A type that cannot be written gives PNG. */
  encode(wanted: unknown, quality: unknown): { bytes: Uint8Array; type: string } | undefined {
    if (!this.#isUsable) return undefined;
    const format = (/^image\/(jpeg|webp)$/i.exec(String(wanted))?.[1].toLowerCase() ?? "png") as "jpeg" | "png";
    const type = `image/${format}`;
    if (format === "png") return { type, bytes: host.encodeImage(withAlphaAs(this.pixels(), false), format) };
    const percent = typeof quality === "number" && quality >= 0 && quality <= 1 ? Math.round(quality * 100) : 92;
    return { type, bytes: this.forSkia().encodeSync(format, percent) };
  }

  #openWebGL(version: 1 | 2, given: unknown): object | undefined {
    const { canvas, width, height } = this;
    const attributes = webglDefaults.allowsAntialias ? given : { ...(given as object), antialias: false };
    const webgl = host.loadWebGL().createWebGL(version, attributes, {
      ...{ canvas, width, height },
      dispatch: (type, statusMessage) =>
        !fire(canvas, new WebGLContextEvent(type, { statusMessage, cancelable: true })),
      queueTask: (task) => host.queueTask(task),
      warn: (message) => host.warn(message),
    });
    if (!webgl) return undefined;
    for (const context of contexts) if (!context.deref()) contexts.delete(context);
    contexts.add(new WeakRef((this.#webgl = webgl)));
    this.hasAlpha = Boolean((given as { alpha?: unknown } | undefined)?.alpha ?? true);
    return webgl.context;
  }
}
