import { fillUnusedAlpha, ImageReader, OPAQUE_BLACK, type Picture, rgba } from "./pixels.js";

const HEADER_SIZE = 18;
const MAPPED = 1;
const TRUE_COLOR = 2;
const GREY = 3;
/** Added to the three types above. */
const PACKED = 8;
const LONGEST_RUN = 128;

const ALPHA_BITS = 0x0f;
const RIGHT_TO_LEFT = 0x10;
const TOP_DOWN = 0x20;
const INTERLEAVED = 0xc0;

const FOOTER_SIZE = 26;
const ALPHA_TYPE_IN_EXTENSION = 494;
const STRAIGHT_ALPHA = 3;
const PREMULTIPLIED_ALPHA = 4;

/** The pixel whose bytes start at `at`. */
type ColorReader = (at: number) => number;

/** The format has no signature, so this asks whether the header makes sense. */
export function isTga(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_SIZE || bytes[1] > 1) return false;
  const [hasMap, type, mapDepth, depth] = [bytes[1] === 1, bytes[2] & ~PACKED, bytes[7], bytes[16]];
  const isColorDepth = (bits: number) => [8, 15, 16, 24, 32].includes(bits);
  if (type === TRUE_COLOR || type === GREY) return isColorDepth(depth);
  return (depth === 8 || depth === 16) && type === MAPPED && hasMap && isColorDepth(mapDepth);
}

function trueColors(bytes: Uint8Array, depth: number): ColorReader {
  if (depth === 8) return greys(bytes, depth);
  if (depth === 32) return (at) => rgba(bytes[at + 2], bytes[at + 1], bytes[at], bytes[at + 3]);
  if (depth === 24) return (at) => rgba(bytes[at + 2], bytes[at + 1], bytes[at]);
  const widen = (bits: number) => Math.round(((bits & 31) * 255) / 31);
  // Writers disagree on whether the top bit means opaque or transparent, so it is ignored.
  return (at) => {
    const value = bytes[at] | (bytes[at + 1] << 8);
    return rgba(widen(value >> 10), widen(value >> 5), widen(value));
  };
}

function greys(bytes: Uint8Array, depth: number): ColorReader {
  return (at) => rgba(bytes[at], bytes[at], bytes[at], depth === 16 ? bytes[at + 1] : 255);
}

function mappedColors(bytes: Uint8Array, depth: number, first: number, colors: Uint32Array): ColorReader {
  return (at) => colors[(depth === 16 ? bytes[at] | (bytes[at + 1] << 8) : bytes[at]) - first] ?? OPAQUE_BLACK;
}

/** What a file of version 2 says that its alpha means. */
function alphaTypeOf(bytes: Uint8Array): number | undefined {
  const footer = new ImageReader(bytes.subarray(-FOOTER_SIZE), "TGA");
  if (String.fromCharCode(...footer.bytes.subarray(8, 24)) !== "TRUEVISION-XFILE") return undefined;
  const extension = footer.u32();
  return extension === 0 ? undefined : bytes[extension + ALPHA_TYPE_IN_EXTENSION];
}

function unpremultiply(pixels: Uint32Array): void {
  const channels = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  for (let at = 0; at < channels.length; at += 4) {
    const alpha = channels[at + 3];
    for (let i = at; alpha > 0 && i < at + 3; i++) channels[i] = (channels[i] * 255) / alpha;
  }
}

/** In the order of the file. A run may go on into the next row. */
function readPixels(reader: ImageReader, isPacked: boolean, size: number, colorAt: ColorReader, pixels: Uint32Array) {
  for (let i = 0; i < pixels.length;) {
    const packet = isPacked ? reader.u8() : 0;
    const end = isPacked ? Math.min(i + (packet % LONGEST_RUN) + 1, pixels.length) : pixels.length;
    const step = packet >= LONGEST_RUN ? 0 : size;
    for (let at = reader.take(step === 0 ? size : size * (end - i)); i < end; at += step) pixels[i++] = colorAt(at);
  }
}

function turnUpright(pixels: Uint32Array, width: number, flags: number): void {
  const isBottomUp = (flags & TOP_DOWN) === 0;
  // Reversing the whole turns it both ways.
  if (isBottomUp) pixels.reverse();
  if (isBottomUp === ((flags & RIGHT_TO_LEFT) !== 0)) return;
  for (let at = 0; at < pixels.length; at += width) pixels.subarray(at, at + width).reverse();
}

/** For bytes that pass `isTga`. */
export function openTga(bytes: Uint8Array): Picture {
  const reader = new ImageReader(bytes, "TGA");
  const [idSize, hasMap, storedType] = [reader.u8(), reader.u8() === 1, reader.u8()];
  const [mapFirst, mapLength, mapDepth] = [reader.u16(), reader.u16(), reader.u8()];
  reader.take(4);
  const [width, height, depth, flags] = [reader.u16(), reader.u16(), reader.u8(), reader.u8()];
  if ((flags & INTERLEAVED) !== 0) reader.unsupported("interleaved rows");
  const [type, isPacked] = [storedType & ~PACKED, storedType > PACKED];
  const [size, entrySize] = [Math.ceil(depth / 8), Math.ceil(mapDepth / 8)];
  reader.take(idSize);
  const mapStart = reader.take(hasMap ? mapLength * entrySize : 0);
  reader.checkSize(width, height, isPacked ? (reader.remaining / (1 + size)) * LONGEST_RUN : reader.remaining / size);

  const chooseColors = () => {
    if (type !== MAPPED) return type === GREY && depth === 16 ? greys(bytes, depth) : trueColors(bytes, depth);
    if (mapLength === 0) reader.damaged("it has no palette");
    const entryAt = trueColors(bytes, mapDepth);
    const colors = new Uint32Array(mapLength).map((_, i) => entryAt(mapStart + i * entrySize));
    return mappedColors(bytes, depth, mapFirst, colors);
  };
  const paint = (pixels: Uint32Array) => {
    readPixels(reader, isPacked, size, chooseColors(), pixels);
    turnUpright(pixels, width, flags);
    const alphaType = alphaTypeOf(bytes);
    if (alphaType === PREMULTIPLIED_ALPHA) unpremultiply(pixels);
    const declaresAlpha = alphaType === undefined ? (flags & ALPHA_BITS) > 0 : alphaType >= STRAIGHT_ALPHA;
    if (!declaresAlpha) fillUnusedAlpha(pixels);
  };
  return { width, height, paint };
}
