import { MAX_IMAGE_SIDE } from "../../../common/images/pixels.js";
import type { Pixels } from "../../../common/webgl-link.js";
import { instance, integer } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { NativeRef, withRefs } from "../core/native-ref.js";
import { READ_PIXELS, TEXTURE, TextureSource } from "./texture-source.js";

export { MAX_IMAGE_SIDE };
export const DECODED = Symbol("decoded");

/** A picture in memory, with 8 bits a channel. */
export class Image extends TextureSource {
  readonly #width: number;
  readonly #height: number;
  /** A loaded picture stays on the native side until the script asks for its bytes. */
  #decoded: NativeRef | undefined;
  #data: Uint8Array | undefined;
  /** What was last made of `#data`. It is given again while they are equal, so that its users share a look. */
  #last: NativeRef | undefined;

  /** Makes a transparent black picture, of up to 16384 pixels each way. */
  constructor(width = 1, height = width) {
    super();
    this.#width = integer("new Image", "width", width, 1, MAX_IMAGE_SIDE);
    this.#height = integer("new Image", "height", height, 1, MAX_IMAGE_SIDE);
  }

  /** In pixels. */
  get width(): number {
    return alive(this).#width;
  }

  /** In pixels. */
  get height(): number {
    return alive(this).#height;
  }

  /**
   * sRGB RGBA bytes, top row first, which may be written. Whatever takes the image takes it as it is then, so hand it
   * over again to show a change.
   */
  get data(): Uint8Array {
    if (!alive(this).#data) {
      const data = new Uint8Array(this.#width * this.#height * 4);
      if (this.#decoded) world.readImage(this.#decoded.handle, data);
      this[RELEASE]();
      this.#data = data;
    }
    if (!this.#data?.length) throw new Error("Image.data: its buffer has been transferred");
    return this.#data;
  }

  /** @internal */
  [DECODED](texture: NativeRef): this {
    this.#decoded = texture;
    return this;
  }

  /** @internal */
  override [READ_PIXELS](): Pixels {
    if (alive(this).#decoded) return super[READ_PIXELS]();
    return { width: this.#width, height: this.#height, data: this.data, premultiplied: false };
  }

  /** @internal */
  [TEXTURE](): NativeRef {
    const decoded = alive(this).#decoded;
    if (decoded) return decoded.retain();
    const handle = world.createImage(this.data, this.#width, this.#height);
    if (!this.#last?.isHeld || !world.isSameTexture(handle, this.#last.handle))
      return (this.#last = new NativeRef(handle));
    world.release(handle);
    return this.#last.retain();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#decoded?.release();
    this.#decoded = this.#data = this.#last = undefined;
  }
}

/** Checks an argument, and gives it if it is an `Image`, or else one with its pixels as they are now. */
export function imageOf(where: string, name: string, source: unknown, rule: string): Image {
  const checked = instance(where, name, source, TextureSource, rule);
  if (checked instanceof Image) return checked;
  const image = new Image(checked.width, checked.height);
  naming(where, () => withRefs((hold) => world.readImage(hold(checked[TEXTURE]()), image.data)));
  return image;
}
