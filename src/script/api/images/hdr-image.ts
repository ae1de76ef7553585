import { alive, RELEASE } from "../core/engine-object.js";
import type { NativeRef } from "../core/native-ref.js";
import { DECODED } from "./image.js";
import { TEXTURE, TextureSource } from "./texture-source.js";

/** A picture of linear light, which `HDRImageLoader` makes. A new one is empty. */
export class HDRImage extends TextureSource {
  #width = 0;
  #height = 0;
  #texture: NativeRef | undefined;

  /** In pixels. */
  get width(): number {
    return alive(this).#width;
  }

  /** In pixels. */
  get height(): number {
    return alive(this).#height;
  }

  /** @internal */
  [DECODED](texture: NativeRef, width: number, height: number): this {
    this.#texture = texture;
    this.#width = width;
    this.#height = height;
    return this;
  }

  /** @internal */
  [TEXTURE](): NativeRef {
    const texture = alive(this).#texture;
    if (!texture) throw new Error("this HDRImage is empty");
    return texture.retain();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#texture?.release();
  }
}
