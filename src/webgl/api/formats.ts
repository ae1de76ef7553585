// What the context needs to know of formats and types.
import * as GL from "../constants/index.js";
import { enums } from "../core/allowed.js";
import type { Context } from "../core/context.js";
import { MOST_BYTES } from "../core/limits.js";
import { typedArrayName } from "../idl/views.js";

const byName = <Value>(rows: [Value, number[]][]) =>
  new Map(rows.flatMap(([value, keys]) => keys.map((key) => [key, value] as const)));

const ARRAY_FOR_TYPE = byName([
  ["Int8Array", [GL.BYTE]],
  ["Uint8Array", [GL.UNSIGNED_BYTE]],
  ["Int16Array", [GL.SHORT]],
  [
    "Uint16Array",
    enums(
      "UNSIGNED_SHORT UNSIGNED_SHORT_4_4_4_4 UNSIGNED_SHORT_5_5_5_1 UNSIGNED_SHORT_5_6_5 HALF_FLOAT HALF_FLOAT_OES",
    ),
  ],
  ["Int32Array", [GL.INT]],
  [
    "Uint32Array",
    enums(
      "UNSIGNED_INT UNSIGNED_INT_2_10_10_10_REV UNSIGNED_INT_10F_11F_11F_REV UNSIGNED_INT_5_9_9_9_REV UNSIGNED_INT_24_8",
    ),
  ],
  ["Float32Array", [GL.FLOAT]],
]);

/** Whether a view is of the kind that a type needs. If not, that is an error. */
export function suitsType(c: Context, view: ArrayBufferView, type: number): boolean {
  const wanted = ARRAY_FOR_TYPE.get(type) ?? "null";
  const name = typedArrayName(view);
  if (name === wanted || (name === "Uint8ClampedArray" && type === GL.UNSIGNED_BYTE)) return true;
  return Boolean(c.invalidOperation(`for this type, the pixels must be ${wanted}`));
}

/** Drivers store three channels as four. All other formats count as 4 bytes. */
const TEXEL_BYTES = byName([
  [1, enums("R8 R8I R8UI R8_SNORM")],
  [2, enums("RG8 RG8I RG8UI RG8_SNORM R16F R16I R16UI")],
  [8, enums("RGB16F RGB16I RGB16UI RGBA16F RGBA16I RGBA16UI RG32F RG32I RG32UI DEPTH32F_STENCIL8")],
  [16, enums("RGB32F RGB32I RGB32UI RGBA32F RGBA32I RGBA32UI")],
]);

/** For a format with no size. */
const TEXEL_BYTES_BY_TYPE = byName([
  [8, [GL.HALF_FLOAT, GL.HALF_FLOAT_OES]],
  [16, [GL.FLOAT]],
]);

/** About how much memory so many texels take. */
export function bytesOfTexels(c: Context, texels: number, format: number, type = 0): number {
  if (c.allowed.has("compressedFormat", format)) return texels;
  const isUnsized = format >= GL.ALPHA && format <= GL.LUMINANCE_ALPHA;
  return texels * ((isUnsized ? TEXEL_BYTES_BY_TYPE.get(type) : TEXEL_BYTES.get(format)) ?? 4);
}

/** Whether an image may be so large. If not, that is an error. */
export const mayAllocate = (c: Context, bytes: number): boolean =>
  bytes <= MOST_BYTES || Boolean(c.fail(GL.OUT_OF_MEMORY, `an image may have ${MOST_BYTES} bytes`));
