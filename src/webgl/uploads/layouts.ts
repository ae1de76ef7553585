// What a pair of format and type means in memory. Whether it suits the texture, or needs an extension, is ANGLE's to say.
import { float, halfFloat, normalized, smallFloat, type Codec } from "./codecs.js";
import { invalidEnum, invalidOperation, type Refusal } from "./types.js";

export const ALPHA = 3;

export type Elements = Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array;

interface ElementsClass {
  new (length: number): Elements;
  new (buffer: ArrayBufferLike): Elements;
  readonly BYTES_PER_ELEMENT: number;
}

/** A channel's part of an element that holds the whole texel. */
export interface Field {
  readonly codec: Codec;
  readonly shift: number;
  readonly mask: number;
}

interface Format {
  /** For each of its channels, which of red, green, blue and alpha it is taken from. */
  readonly channels: readonly number[];
  readonly kind: "color" | "integer" | "depth";
}

/** Either an element for each channel, with one `codec`, or one for all, with `fields`. */
type Storage = { readonly codec: Codec; readonly fields?: undefined } | { readonly fields: readonly Field[] };
type Type = Storage & { readonly Elements: ElementsClass; readonly takesImages: boolean };

export type Layout = Format & Type & { readonly bytes: number };

const format = (kind: Format["kind"], ...channels: number[]): Format => ({ kind, channels });

const FORMATS = new Map<number, Format>([
  [0x1906 /* ALPHA */, format("color", ALPHA)],
  [0x1909 /* LUMINANCE */, format("color", 0)],
  [0x190a /* LUMINANCE_ALPHA */, format("color", 0, ALPHA)],
  [0x1903 /* RED */, format("color", 0)],
  [0x8227 /* RG */, format("color", 0, 1)],
  [0x1907 /* RGB */, format("color", 0, 1, 2)],
  [0x1908 /* RGBA */, format("color", 0, 1, 2, ALPHA)],
  [0x8c40 /* SRGB_EXT */, format("color", 0, 1, 2)],
  [0x8c42 /* SRGB_ALPHA_EXT */, format("color", 0, 1, 2, ALPHA)],
  [0x8d94 /* RED_INTEGER */, format("integer", 0)],
  [0x8228 /* RG_INTEGER */, format("integer", 0, 1)],
  [0x8d98 /* RGB_INTEGER */, format("integer", 0, 1, 2)],
  [0x8d99 /* RGBA_INTEGER */, format("integer", 0, 1, 2, ALPHA)],
  [0x1902 /* DEPTH_COMPONENT */, format("depth", 0)],
  [0x84f9 /* DEPTH_STENCIL */, format("depth", 0, 1)],
]);

function field(bits: number, shift: number, codec = normalized(2 ** bits - 1)): Field {
  return { codec, shift, mask: 2 ** bits - 1 };
}

const plain = (Elements: ElementsClass, codec: Codec): Type => ({ Elements, codec, takesImages: true });
const packed = (Elements: ElementsClass, ...fields: Field[]): Type => ({ Elements, fields, takesImages: true });
const arraysOnly = (type: Type): Type => ({ ...type, takesImages: false });

const TYPES = new Map<number, Type>([
  [0x1401 /* UNSIGNED_BYTE */, plain(Uint8Array, normalized(0xff))],
  [0x1406 /* FLOAT */, plain(Float32Array, float)],
  [0x140b /* HALF_FLOAT */, plain(Uint16Array, halfFloat)],
  [0x8d61 /* HALF_FLOAT_OES */, plain(Uint16Array, halfFloat)],
  [0x8363 /* UNSIGNED_SHORT_5_6_5 */, packed(Uint16Array, field(5, 11), field(6, 5), field(5, 0))],
  [0x8033 /* UNSIGNED_SHORT_4_4_4_4 */, packed(Uint16Array, field(4, 12), field(4, 8), field(4, 4), field(4, 0))],
  [0x8034 /* UNSIGNED_SHORT_5_5_5_1 */, packed(Uint16Array, field(5, 11), field(5, 6), field(5, 1), field(1, 0))],
  [
    0x8368 /* UNSIGNED_INT_2_10_10_10_REV */,
    packed(Uint32Array, field(10, 0), field(10, 10), field(10, 20), field(2, 30)),
  ],
  [
    0x8c3b /* UNSIGNED_INT_10F_11F_11F_REV */,
    packed(Uint32Array, field(11, 0, smallFloat(6)), field(11, 11, smallFloat(6)), field(10, 22, smallFloat(5))),
  ],
  [0x1400 /* BYTE */, arraysOnly(plain(Int8Array, normalized(0x7f)))],
  [0x1402 /* SHORT */, arraysOnly(plain(Int16Array, normalized(0x7fff)))],
  [0x1403 /* UNSIGNED_SHORT */, arraysOnly(plain(Uint16Array, normalized(0xffff)))],
  [0x1404 /* INT */, arraysOnly(plain(Int32Array, normalized(0x7fffffff)))],
  [0x1405 /* UNSIGNED_INT */, arraysOnly(plain(Uint32Array, normalized(0xffffffff)))],
  // These two have no alpha, so they are only ever moved.
  [0x8c3e /* UNSIGNED_INT_5_9_9_9_REV */, arraysOnly(packed(Uint32Array, field(9, 0), field(9, 9), field(9, 18)))],
  [0x84fa /* UNSIGNED_INT_24_8 */, arraysOnly(packed(Uint32Array, field(24, 8), field(8, 0)))],
]);

export function layoutOf(formatName: number, typeName: number): Layout | Refusal {
  const [format, type] = [FORMATS.get(formatName), TYPES.get(typeName)];
  if (!format) return invalidEnum("the format is unknown");
  if (!type) return invalidEnum("the type is unknown");
  if (type.fields && type.fields.length !== format.channels.length) {
    return invalidOperation("the type has other channels than the format");
  }
  return { ...format, ...type, bytes: type.Elements.BYTES_PER_ELEMENT * (type.fields ? 1 : format.channels.length) };
}
