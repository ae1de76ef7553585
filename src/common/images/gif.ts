import { ImageReader, MAX_BLANK_PIXELS, OPAQUE_BLACK, type Picture, rgba } from "./pixels.js";

const FRAME = 0x2c;
const EXTENSION = 0x21;
const TRAILER = 0x3b;
const GRAPHIC_CONTROL = 0xf9;
const HAS_PALETTE = 0x80;
const INTERLACED = 0x40;

const MAX_CODE_BITS = 12;
const MAX_CODES = 4096;
/** A code of 12 bits stands for fewer than 4096 pixels. */
const MOST_PIXELS_A_BYTE = 2731;

function readPalette(reader: ImageReader, flags: number): Uint32Array | undefined {
  if ((flags & HAS_PALETTE) === 0) return undefined;
  const palette = new Uint32Array(256).fill(OPAQUE_BLACK);
  for (let i = 0; i < 2 << (flags & 7); i++) palette[i] = rgba(reader.u8(), reader.u8(), reader.u8());
  return palette;
}

/** A file may leave its colours to the reader, which is advised to begin with black and white. */
const defaultPalette = () => new Uint32Array(256).map((_, i) => (i === 1 ? rgba(255, 255, 255) : rgba(i, i, i)));

/** Moves past all that comes before the first frame. Returns the index of its transparent colour. */
function seekFrame(reader: ImageReader): number | undefined {
  let transparent: number | undefined;
  for (let mark = reader.u8(); mark !== FRAME; mark = reader.u8()) {
    if (mark === TRAILER) reader.damaged("it has no frame");
    if (mark !== EXTENSION) continue;
    const label = reader.u8();
    for (let size = reader.u8(); size > 0; size = reader.u8()) {
      const at = reader.take(size);
      if (label === GRAPHIC_CONTROL && size >= 4) transparent = reader.bytes[at] & 1 ? reader.bytes[at + 3] : undefined;
    }
  }
  return transparent;
}

/** Undoes LZW. Returns fewer than `count` palette indices if the data says that it ends early. */
function readIndices(reader: ImageReader, count: number): Uint8Array {
  const rootBits = reader.u8();
  if (rootBits < 1 || rootBits >= MAX_CODE_BITS) reader.damaged(`its codes have ${rootBits} bits`);
  const clear = 1 << rootBits;
  const indices = new Uint8Array(count);
  // Each code stands for a stretch of what has been written already.
  const [starts, lengths] = [new Uint32Array(MAX_CODES), new Uint16Array(MAX_CODES)];
  let [written, lastLength, nextCode, codeBits] = [0, 0, clear + 2, rootBits + 1];
  let [bits, bitCount, leftInBlock] = [0, 0, 0];

  while (written < count) {
    for (; bitCount < codeBits; bitCount += 8, leftInBlock--) {
      if (leftInBlock === 0) leftInBlock = reader.u8();
      if (leftInBlock === 0) return indices.subarray(0, written);
      bits |= reader.u8() << bitCount;
    }
    const code = bits & ((1 << codeBits) - 1);
    bits >>= codeBits;
    bitCount -= codeBits;
    if (code === clear + 1) break;
    if (code === clear) {
      [lastLength, nextCode, codeBits] = [0, clear + 2, rootBits + 1];
      continue;
    }
    if (lastLength > 0 && nextCode < MAX_CODES) {
      starts[nextCode] = written - lastLength;
      lengths[nextCode++] = lastLength + 1;
    }
    if (code >= nextCode) reader.damaged("its compressed data is not valid");
    if (nextCode >= 1 << codeBits && codeBits < MAX_CODE_BITS) codeBits++;
    lastLength = code < clear ? 1 : Math.min(lengths[code], count - written);
    if (code < clear) indices[written] = code;
    else for (let i = 0, from = starts[code]; i < lastLength; i++) indices[written + i] = indices[from + i];
    written += lastLength;
  }
  return indices.subarray(0, written);
}

function* rowsInFileOrder(height: number, isInterlaced: boolean): Generator<number> {
  const [firsts, steps] = isInterlaced
    ? [
        [0, 4, 2, 1],
        [8, 8, 4, 2],
      ]
    : [[0], [1]];
  for (const [pass, first] of firsts.entries()) for (let row = first; row < height; row += steps[pass]) yield row;
}

/** The first frame. What it does not cover is transparent. */
export function openGif(bytes: Uint8Array): Picture {
  const reader = new ImageReader(bytes, "GIF");
  reader.take("GIF89a".length);
  const [screenWidth, screenHeight, screenFlags] = [reader.u16(), reader.u16(), reader.u8()];
  reader.take(2);
  const sharedPalette = readPalette(reader, screenFlags);
  const transparent = seekFrame(reader);
  const [left, top, columns, rows, flags] = [reader.u16(), reader.u16(), reader.u16(), reader.u16(), reader.u8()];
  const palette = readPalette(reader, flags) ?? sharedPalette ?? defaultPalette();
  if (transparent !== undefined) palette[transparent] = 0;
  // As in browsers, a screen that is too small for the frame grows.
  const [width, height] = [Math.max(screenWidth, left + columns), Math.max(screenHeight, top + rows)];
  reader.checkSize(width, height, MAX_BLANK_PIXELS + reader.remaining * MOST_PIXELS_A_BYTE);

  const paint = (pixels: Uint32Array) => {
    const indices = readIndices(reader, columns * rows);
    let from = 0;
    for (const row of rowsInFileOrder(rows, (flags & INTERLACED) !== 0)) {
      const end = Math.min(from + columns, indices.length);
      for (let to = (top + row) * width + left; from < end;) pixels[to++] = palette[indices[from++]];
    }
  };
  return { width, height, paint };
}
