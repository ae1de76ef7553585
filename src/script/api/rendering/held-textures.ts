import type { Handle } from "../../../common/addon/world.js";
import { frameNumber } from "../core/engine.js";
import type { NativeRef } from "../core/native-ref.js";
import { TEXTURE, type TextureSource } from "../images/texture-source.js";

const held = new Map<TextureSource, { ref: NativeRef; frame: number }>();

/**
 * The texture of a source as it is now. It is held through the next frame, so that an image which is drawn in each
 * frame is uploaded only when its bytes change.
 */
export function heldTexture(source: TextureSource): Handle {
  const ref = source[TEXTURE]();
  held.get(source)?.ref.release();
  held.set(source, { ref, frame: frameNumber });
  return ref.handle;
}

export function releaseUnusedTextures(): void {
  for (const [source, { ref, frame }] of held) {
    if (frame === frameNumber) continue;
    ref.release();
    held.delete(source);
  }
}
