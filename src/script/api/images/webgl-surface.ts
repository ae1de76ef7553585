import type { WebGLOwner, WebGLSurface } from "../../../common/webgl-link.js";
import { host, onClose } from "../core/engine.js";
import type { CanvasSurface } from "./canvas-surface.js";

const forgotten = new FinalizationRegistry<() => void>((cancel) => cancel());

/** Holds the surface weakly, so that one which the script drops is still collected. Returns what cancels that. */
function destroyOnClose(surface: WeakRef<WebGLSurface>): () => void {
  return onClose(() => surface.deref()?.destroy());
}

function divideByAlpha(pixels: Uint8Array): void {
  const bytes = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  for (let i = 0; i < bytes.length; i += 4) {
    const alpha = bytes[i + 3];
    if (alpha === 255 || alpha === 0) continue;
    const scale = 255 / alpha;
    bytes[i] *= scale;
    bytes[i + 1] *= scale;
    bytes[i + 2] *= scale;
  }
}

/** Undefined if the driver has no such context. */
export function createWebGLSurface(
  type: "webgl" | "webgl2",
  attributes: unknown,
  owner: WebGLOwner,
): CanvasSurface | undefined {
  const surface = host.loadWebGL().createWebGL(type === "webgl" ? 1 : 2, attributes, owner);
  if (!surface) return undefined;
  forgotten.register(surface, destroyOnClose(new WeakRef(surface)));
  let lastRead: Uint8Array | undefined;
  return {
    type,
    context: surface.context,
    resize: (width, height) => surface.resize(width, height),
    pixels() {
      const pixels = surface.pixels({ into: lastRead });
      if (pixels.premultiplied) divideByAlpha(pixels.data);
      lastRead = pixels.data;
      return pixels;
    },
    destroy: () => surface.destroy(),
  };
}
