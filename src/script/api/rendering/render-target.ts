import type { Handle } from "../../../common/addon/world.js";
import * as check from "../core/checks.js";
import { frameNumber, world } from "../core/engine.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import { Image, MAX_IMAGE_SIDE } from "../images/image.js";
import { TEXTURE, TextureSource } from "../images/texture-source.js";
import { TARGET } from "./destination.js";

export const BEGIN_DRAWING = Symbol("beginDrawing");

const side = (where: string, name: string, value: unknown) => check.pixels(where, name, value, MAX_IMAGE_SIDE);

/** A picture for a renderer to draw on. Whatever shows it as a texture also shows what is drawn later. */
export class GLRenderTarget extends TextureSource {
  readonly #ref: NativeRef;
  #width: number;
  #height: number;
  #lastFrame = -1;

  /** Makes a transparent target, of up to 16384 pixels each way. `msaa`, true by default, smooths edges. */
  constructor(width: number, height: number, msaa = true) {
    super();
    const where = "new GLRenderTarget";
    this.#width = side(where, "width", width);
    this.#height = side(where, "height", height);
    this.#ref = new NativeRef(world.createRenderTarget(this.#width, this.#height, check.boolean(where, "msaa", msaa)));
  }

  /** In pixels. */
  get width(): number {
    return alive(this).#width;
  }

  /** In pixels. */
  get height(): number {
    return alive(this).#height;
  }

  /** In pixels. A new size leaves it transparent; the same size changes nothing. */
  setSize(width: number, height: number): this {
    width = side("GLRenderTarget.setSize", "width", width);
    height = side("GLRenderTarget.setSize", "height", height);
    if (width === this.width && height === this.height) return this;
    world.resizeRenderTarget(this[TARGET], width, height);
    this.#width = width;
    this.#height = height;
    return this;
  }

  /** Makes it transparent. */
  clear(): this {
    world.clearRenderTarget(this[TARGET]);
    return this;
  }

  /** A copy of what has been drawn, with straight alpha. */
  getImage(): Image {
    const image = new Image(this.width, this.height);
    world.readImage(this[TARGET], image.data);
    return image;
  }

  /** @internal Tells whether this is the first drawing on it in this frame. */
  [BEGIN_DRAWING](): boolean {
    const isFirst = this.#lastFrame !== frameNumber;
    this.#lastFrame = frameNumber;
    return isFirst;
  }

  /** @internal */
  get [TARGET](): Handle {
    return alive(this).#ref.handle;
  }

  /** @internal */
  [TEXTURE](): NativeRef {
    return alive(this).#ref.retain();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#ref.release();
  }
}
