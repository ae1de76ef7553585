import { PIXELS, type Pixels } from "../../../common/webgl-link.js";
import { instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { classOf, EngineObject } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { type NativeRef, withRefs } from "../core/native-ref.js";

export const TEXTURE = Symbol("texture");
/** Registered, since WebGL asks it too. */
export const READ_PIXELS = Symbol.for(PIXELS);

/** A picture that can be put on a model. */
export abstract class TextureSource extends EngineObject {
  /** In pixels. */
  abstract get width(): number;
  /** In pixels. */
  abstract get height(): number;
  /** @internal Its texture, which the caller releases. */
  abstract [TEXTURE](): NativeRef;

  /** @internal Its pixels as they are now, for the caller to read at once. */
  [READ_PIXELS](): Pixels {
    const { width, height } = this;
    const data = new Uint8Array(width * height * 4);
    naming(classOf(this), () => withRefs((hold) => world.readImage(hold(this[TEXTURE]()), data)));
    return { width, height, data, premultiplied: false };
  }
}

/** Checks an argument, and gives its texture, which the caller releases. */
export function textureOf(where: string, name: string, source: unknown): NativeRef {
  return instance(where, name, source, TextureSource, "an Image")[TEXTURE]();
}
