import { changeAlpha, isOpaque, type AlphaChange } from "./alpha.js";
import { convert } from "./convert.js";
import { layoutOf, type Layout } from "./layouts.js";
import { joinRows } from "./rows.js";
import { invalidEnum, invalidOperation, invalidValue, type Refusal, type Texels, type Unpack } from "./types.js";

/** RGBA8, with the top row first. */
interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly premultiplied: boolean;
}

export interface ImageRequest {
  readonly format: number;
  readonly type: number;
  /** By default the picture's. */
  readonly width?: number;
  readonly height?: number;
  /** Only for 3D textures and arrays, whose slices lie below each other in the picture. */
  readonly depth?: number;
}

function imageLayoutOf({ format, type }: ImageRequest): Layout | Refusal {
  const layout = layoutOf(format, type);
  if ("error" in layout) return layout;
  if (layout.kind === "depth") return invalidOperation("a depth texture cannot be made from an image");
  if (!layout.takesImages || (layout.kind === "integer" && layout.Elements !== Uint8Array)) {
    return invalidEnum("an image cannot be converted to this type");
  }
  return layout;
}

function alphaChange(isPremultiplied: boolean, shouldBe: boolean): AlphaChange {
  if (isPremultiplied === shouldBe) return "none";
  return shouldBe ? "multiply" : "divide";
}

/** `rgba` as the layout wants it. It is changed in place only if it `isCopy`. */
function encode(rgba: Uint8Array, isCopy: boolean, layout: Layout, change: AlphaChange): Uint8Array {
  if (layout.Elements !== Uint8Array || layout.bytes !== 4) return convert(rgba, layout, change);
  if (change === "none" || isOpaque(rgba)) return rgba;
  const copy = isCopy ? rgba : rgba.slice();
  changeAlpha(copy, change);
  return copy;
}

/**
 * What `texImage*` and `texSubImage*` upload of an image source. The picture is flipped first, and then the part is
 * chosen. Alignment and row length do not apply. An `ImageBitmap` keeps the orientation and alpha that it was made with.
 */
export function texelsFromImage(
  picture: Picture,
  request: ImageRequest,
  unpack: Unpack,
  isBitmap = false,
): Texels | Refusal {
  const layout = imageLayoutOf(request);
  if ("error" in layout) return layout;
  const { width = picture.width, height = picture.height, depth = 1 } = request;
  if (width < 0 || height < 0 || depth < 0) return invalidValue("a size is negative");
  const { data } = picture;
  const rowBytes = picture.width * 4;
  if (data.length < rowBytes * picture.height) return invalidValue("the image's data has been detached");
  if (width * height * depth === 0) return { data: new Uint8Array(0), width, height, depth };

  const sliceHeight = unpack.imageHeight || height;
  if (depth > 1 && sliceHeight < height) return invalidOperation("UNPACK_IMAGE_HEIGHT is less than the height");
  const top = unpack.skipRows + (request.depth === undefined ? 0 : unpack.skipImages * sliceHeight);
  if (unpack.skipPixels + width > picture.width || top + (depth - 1) * sliceHeight + height > picture.height) {
    return invalidOperation(`the part to upload does not lie within the image's ${picture.width}×${picture.height}`);
  }

  const flips = unpack.flipY && !isBitmap;
  const step = flips ? -rowBytes : rowBytes;
  const rgba = joinRows(new Uint8Array(data.buffer, data.byteOffset, data.length), {
    start: (flips ? picture.height - 1 - top : top) * rowBytes + unpack.skipPixels * 4,
    length: width * 4,
    count: height,
    step,
    slices: depth,
    sliceStep: step * sliceHeight,
  });
  const change = isBitmap ? "none" : alphaChange(picture.premultiplied, unpack.premultiplyAlpha);
  return { data: encode(rgba, rgba.buffer !== data.buffer, layout, change), width, height, depth };
}
