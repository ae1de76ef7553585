// `gameplayer/gl`, which stands in for headless-gl. Its types are in types/gl.d.cts.
import type { Pixels } from "../../common/webgl-link.js";
import { classes, createWebGL } from "../../webgl/index.js";

interface ImageLike {
  width?: unknown;
  height?: unknown;
  data?: unknown;
  getContext?(type: "2d"): { getImageData(x: number, y: number, width: number, height: number): ImageLike } | null;
}

/** As headless-gl does, takes what has an `ImageData`'s shape, or a 2D canvas's. */
function pixelsOf(source: ImageLike): Pixels | undefined {
  const { width, height } = source;
  if (!Number.isInteger(width) || !Number.isInteger(height)) return undefined;
  const size = { width: width as number, height: height as number };
  const data = source.data ?? source.getContext?.("2d")?.getImageData(0, 0, size.width, size.height).data;
  const length = size.width * size.height * 4;
  if (!ArrayBuffer.isView(data) || size.width < 0 || data.byteLength !== length) return undefined;
  return { ...size, data: new Uint8Array(data.buffer, data.byteOffset, length), premultiplied: false };
}

export function createContext(
  width: number,
  height: number,
  options?: { createWebGL2Context?: boolean },
): object | null {
  if (!((width | 0) > 0 && (height | 0) > 0)) return null;
  const resize = (newWidth: number, newHeight: number) => {
    if (!((newWidth | 0) > 0 && (newHeight | 0) > 0))
      throw new RangeError("resize: the width and height must be at least 1");
    surface?.resize(newWidth | 0, newHeight | 0);
  };
  const destroy = () => void surface?.destroy();
  const surface = createWebGL(options?.createWebGL2Context ? 2 : 1, options, {
    canvas: undefined,
    width: width | 0,
    height: height | 0,
    // With no canvas to listen on, a script may always restore its context.
    dispatch: () => true,
    pixelsOf,
    extensions: { STACKGL_resize_drawingbuffer: { resize }, STACKGL_destroy_context: { destroy } },
  });
  const own = (value: unknown) => ({ value, writable: true, configurable: true });
  // Programs give headless-gl's contexts a canvas of their own making.
  return (
    surface &&
    Object.defineProperties(surface.context, { canvas: own(undefined), resize: own(resize), destroy: own(destroy) })
  );
}

Object.defineProperties(createContext, Object.getOwnPropertyDescriptors(classes));
