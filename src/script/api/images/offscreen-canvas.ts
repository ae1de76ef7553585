import type { Pixels } from "../../../common/webgl-link.js";
import * as check from "../core/checks.js";
import { beforeDrawing, host, world } from "../core/engine.js";
import { alive, IS_DISPOSED, RELEASE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { NativeRef } from "../core/native-ref.js";
import { CanvasListeners } from "./canvas-listeners.js";
import type { CanvasSurface } from "./canvas-surface.js";
import { Image } from "./image.js";
import { MAX_CANVAS_SIDE } from "./offscreen-canvas-context.js";
import type { OffscreenCanvasRenderingContext2D } from "./offscreen-canvas-types.js";
import { createPaintedSurface } from "./painted-surface.js";
import { READ_PIXELS, TEXTURE, TextureSource } from "./texture-source.js";
import { createWebGLSurface } from "./webgl-surface.js";
import type {
  CanvasEvent,
  CanvasEventType,
  WebGL2RenderingContext,
  WebGLContextAttributes,
  WebGLRenderingContext,
} from "./webgl-types.js";

const side = (where: string, name: string, value: unknown) => check.integer(where, name, value, 1, MAX_CANVAS_SIDE);

/** A picture to draw on as on the web, in 2D or with WebGL. A model that shows it also shows what is drawn later. */
export class OffscreenCanvas extends TextureSource {
  readonly #listeners = new CanvasListeners();
  #width: number;
  #height: number;
  #surface: CanvasSurface | undefined;
  #texture: NativeRef | undefined;
  #isTextureStale = false;

  /** Makes a transparent canvas, of up to 8192 pixels each way. */
  constructor(width: number, height: number) {
    super();
    this.#width = side("new OffscreenCanvas", "width", width);
    this.#height = side("new OffscreenCanvas", "height", height);
  }

  /** In pixels. Setting it clears the canvas, and resets a 2D context. */
  get width(): number {
    return alive(this).#width;
  }
  set width(width: number) {
    this.#resize(side("OffscreenCanvas.width", "the value", width), this.height);
  }

  /** In pixels. Setting it clears the canvas, and resets a 2D context. */
  get height(): number {
    return alive(this).#height;
  }
  set height(height: number) {
    this.#resize(this.width, side("OffscreenCanvas.height", "the value", height));
  }

  /**
   * The same context each time. A canvas has only one, so asking for another type then gives null. So does asking for
   * WebGL where the driver has none. Disposing of the canvas loses its WebGL context for good.
   */
  getContext(type: "2d"): OffscreenCanvasRenderingContext2D;
  getContext(type: "webgl", attributes?: WebGLContextAttributes): WebGLRenderingContext | null;
  getContext(type: "webgl2", attributes?: WebGLContextAttributes): WebGL2RenderingContext | null;
  getContext(type: CanvasSurface["type"], attributes?: WebGLContextAttributes): object | null {
    check.oneOf("OffscreenCanvas.getContext", "type", type, ["2d", "webgl", "webgl2"]);
    if (!alive(this).#surface) {
      this.#surface =
        type === "2d" ? createPaintedSurface(this, () => this.#changed()) : this.#createWebGL(type, attributes);
      this.#changed();
    }
    return this.#surface?.type === type ? this.#surface.context : null;
  }

  /** A copy of what has been drawn, as `imageSaver` takes it. */
  getImage(): Image {
    const { width, height, data } = this[READ_PIXELS]();
    const image = new Image(width, height);
    image.data.set(data);
    return image;
  }

  /** Calls `listener` when the WebGL context is lost, is restored, or cannot be made. */
  addEventListener(type: CanvasEventType, listener: (event: CanvasEvent) => void): void {
    const where = "OffscreenCanvas.addEventListener";
    alive(this).#listeners.add(check.string(where, "type", type), check.callable(where, "listener", listener));
  }

  /** Undoes `addEventListener`. It may be called on a disposed canvas. */
  removeEventListener(type: CanvasEventType, listener: (event: CanvasEvent) => void): void {
    this.#listeners.remove(type, listener);
  }

  /** @internal */
  override [READ_PIXELS](): Pixels {
    const { width, height, data } = alive(this).#surface?.pixels() ?? new Image(this.#width, this.#height);
    return { width, height, data, premultiplied: false };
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
    this.#texture = undefined;
    this.#surface?.destroy();
    this.#surface = undefined;
  }

  #createWebGL(type: "webgl" | "webgl2", attributes: unknown): CanvasSurface | undefined {
    const surface = naming("OffscreenCanvas.getContext", () =>
      createWebGLSurface(type, attributes, {
        canvas: this,
        width: this.#width,
        height: this.#height,
        changed: () => this.#changed(),
        dispatch: (event, statusMessage) => this.#listeners.dispatch(this, event, statusMessage),
        warn: (message) => host.warn(`warning: ${message}`),
      }),
    );
    // A getter among the attributes, or a listener, may have done anything to the canvas.
    if (this[IS_DISPOSED] || this.#surface) surface?.destroy();
    return alive(this).#surface ?? surface;
  }

  #resize(width: number, height: number): void {
    this.#surface?.resize(width, height);
    this.#width = width;
    this.#height = height;
    this.#changed();
  }

  #changed(): void {
    if (this.#texture && !this.#isTextureStale) beforeDrawing(() => this.#upload());
    this.#isTextureStale = true;
  }

  #upload(): void {
    if (!this.#texture || !this.#isTextureStale) return;
    const { width, height, data } = this[READ_PIXELS]();
    this.#isTextureStale = false;
    world.updateImage(this.#texture.handle, data, width, height);
  }
}
