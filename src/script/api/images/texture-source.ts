import { instance } from "../core/checks.js";
import { EngineObject } from "../core/engine-object.js";
import type { NativeRef } from "../core/native-ref.js";

export const TEXTURE = Symbol("texture");

/** A picture that can be put on a model. */
export abstract class TextureSource extends EngineObject {
  /** In pixels. */
  abstract get width(): number;
  /** In pixels. */
  abstract get height(): number;
  /** @internal Its texture, which the caller releases. */
  abstract [TEXTURE](): NativeRef;
}

/** Checks an argument, and gives its texture, which the caller releases. */
export function textureOf(where: string, name: string, source: unknown): NativeRef {
  return instance(where, name, source, TextureSource, "an Image")[TEXTURE]();
}
