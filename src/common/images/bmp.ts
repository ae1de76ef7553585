import { fillUnusedAlpha, ImageReader, MAX_BLANK_PIXELS, OPAQUE_BLACK, type Picture, rgba } from "./pixels.js";

const PLAIN = 0;
const RLE8 = 1;
const RLE4 = 2;
const BIT_FIELDS = 3;
const JPEG = 4;
const PNG = 5;
const ALPHA_BIT_FIELDS = 6;

const FILE_HEADER_SIZE = 14;
const CORE_HEADER_SIZE = 12;
const INFO_HEADER_SIZE = 40;
const FIRST_HEADER_SIZE_WITH_ALPHA = 56;
const MOST_PIXELS_A_RUN_BYTE = 128;

interface Header {
  /** Of the header itself, which tells its version. */
  size: number;
  dataStart: number;
  width: number;
  height: number;
  isTopDown: boolean;
  depth: number;
  compression: number;
}

/** Paints a row of `width` pixels at `to`, from the file's bytes at `from`. */
type RowPainter = (from: number, pixels: Uint32Array, to: number) => void;

function readHeader(reader: ImageReader): Header {
  reader.take(10);
  const dataStart = reader.u32();
  const size = reader.u32();
  const side = () => (size === CORE_HEADER_SIZE ? reader.u16() : reader.i32());
  const [width, height] = [side(), side()];
  reader.take(2);
  const depth = reader.u16();
  const compression = size >= 20 ? reader.u32() : PLAIN;
  return { size, dataStart, width, height: Math.abs(height), isTopDown: height < 0, depth, compression };
}

function checkEncoding(reader: ImageReader, { depth, compression, size, dataStart }: Header): void {
  // OS/2 gives two of the numbers other meanings.
  if (compression === BIT_FIELDS && depth === 1) reader.unsupported("Huffman compression");
  if (compression === JPEG && depth === 24) reader.unsupported("24-bit runs");
  if (compression === JPEG || compression === PNG) reader.unsupported("a JPEG or PNG inside");
  if (depth === 64) reader.unsupported("64 bits a pixel");
  const depths: Record<number, number[] | undefined> = {
    [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
    [RLE8]: [8],
    [RLE4]: [4],
    [BIT_FIELDS]: [16, 32],
    [ALPHA_BIT_FIELDS]: [16, 32],
  };
  if (!depths[compression]?.includes(depth))
    reader.damaged(`it has ${depth} bits a pixel and compression ${compression}`);
  if (dataStart < FILE_HEADER_SIZE + size) reader.damaged("its pixels start within its header");
}

/** The header's count of colours is often wrong, so all that lies before the pixels is taken. */
function readPalette(reader: ImageReader, { size, dataStart, depth }: Header): Uint32Array {
  const { bytes } = reader;
  const entrySize = size === CORE_HEADER_SIZE ? 3 : 4;
  reader.at = FILE_HEADER_SIZE + size;
  const count = Math.min(2 ** depth, Math.floor((dataStart - reader.at) / entrySize));
  if (count === 0) reader.damaged("it has no palette");
  const palette = new Uint32Array(256).fill(OPAQUE_BLACK);
  for (let i = 0; i < count; i++) {
    const at = reader.take(entrySize);
    palette[i] = rgba(bytes[at + 2], bytes[at + 1], bytes[at]);
  }
  return palette;
}

/** Red, green, blue and alpha. */
function readMasks(reader: ImageReader, { size, depth, compression }: Header): number[] {
  if (compression === PLAIN) return depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0xff000000];
  reader.at = FILE_HEADER_SIZE + INFO_HEADER_SIZE;
  const hasAlpha = compression === ALPHA_BIT_FIELDS || size >= FIRST_HEADER_SIZE_WITH_ALPHA;
  const masks = [reader.u32(), reader.u32(), reader.u32(), hasAlpha ? reader.u32() : 0];
  return masks.map((mask) => (depth === 16 ? mask & 0xffff : mask));
}

function maskedRows({ bytes }: ImageReader, { width, depth }: Header, masks: number[]): RowPainter {
  const [red, green, blue, alpha] = masks;
  const [toRed, toGreen, toBlue, toAlpha] = masks.map((mask) => (mask === 0 ? 0 : 255 / mask));
  const channel = (bits: number, scale: number) => ((bits >>> 0) * scale + 0.5) | 0;
  return (from, pixels, to) => {
    for (let x = 0, at = from; x < width; x++, at += depth >> 3) {
      const low = bytes[at] | (bytes[at + 1] << 8);
      const value = depth === 16 ? low : low | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
      pixels[to + x] = rgba(
        channel(value & red, toRed),
        channel(value & green, toGreen),
        channel(value & blue, toBlue),
        alpha === 0 ? 255 : channel(value & alpha, toAlpha),
      );
    }
  };
}

/** The index of pixel `x`, where the first pixel is in the highest bits of the byte at `from`. */
function indexAt(bytes: Uint8Array, from: number, x: number, depth: number): number {
  const bit = x * depth;
  return (bytes[from + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

function rowPainter(reader: ImageReader, header: Header): RowPainter {
  const { bytes } = reader;
  const { width, depth } = header;
  if (depth === 16 || depth === 32) return maskedRows(reader, header, readMasks(reader, header));
  if (depth === 24) {
    return (from, pixels, to) => {
      for (let x = 0, at = from; x < width; x++, at += 3)
        pixels[to + x] = rgba(bytes[at + 2], bytes[at + 1], bytes[at]);
    };
  }
  const palette = readPalette(reader, header);
  return (from, pixels, to) => {
    for (let x = 0; x < width; x++) pixels[to + x] = palette[indexAt(bytes, from, x, depth)];
  };
}

const rowStart = ({ width, height, isTopDown }: Header, row: number) => (isTopDown ? row : height - 1 - row) * width;

/** Pixels that the runs skip stay transparent, as in browsers. */
function paintRuns(reader: ImageReader, header: Header, pixels: Uint32Array): void {
  const { bytes } = reader;
  const { width, height, depth } = header;
  const palette = readPalette(reader, header);
  reader.at = header.dataStart;
  let [x, row] = [0, 0];
  const put = (from: number, count: number, isRepeated: boolean) => {
    const to = rowStart(header, row) + x;
    for (let i = 0; i < Math.min(count, width - x); i++) {
      pixels[to + i] = palette[indexAt(bytes, from, isRepeated ? i % (8 / depth) : i, depth)];
    }
    x += count;
  };
  while (row < height - 1 || (row < height && x < width)) {
    const count = reader.u8();
    const code = reader.u8();
    if (count > 0) put(reader.at - 1, count, true);
    else if (code === 0) [x, row] = [0, row + 1];
    else if (code === 1) return;
    else if (code === 2) [x, row] = [x + reader.u8(), row + reader.u8()];
    else put(reader.take(2 * Math.ceil((code * depth) / 16)), code, false);
  }
}

export function openBmp(bytes: Uint8Array): Picture {
  const reader = new ImageReader(bytes, "BMP");
  const header = readHeader(reader);
  checkEncoding(reader, header);
  const { width, height, depth, compression, dataStart } = header;
  const dataSize = bytes.length - dataStart;
  if (compression === RLE8 || compression === RLE4) {
    reader.checkSize(width, height, MAX_BLANK_PIXELS + dataSize * MOST_PIXELS_A_RUN_BYTE);
    return { width, height, paint: (pixels) => paintRuns(reader, header, pixels) };
  }

  reader.checkSize(width, height, Infinity);
  const stride = 4 * Math.ceil((width * depth) / 32);
  // Some writers do not pad the last row.
  if (stride * (height - 1) + Math.ceil((width * depth) / 8) > dataSize) reader.truncated();
  const paintRow = rowPainter(reader, header);
  const paint = (pixels: Uint32Array) => {
    for (let row = 0; row < height; row++) paintRow(dataStart + row * stride, pixels, rowStart(header, row));
    if (depth === 32 && compression === PLAIN) fillUnusedAlpha(pixels);
  };
  return { width, height, paint };
}
