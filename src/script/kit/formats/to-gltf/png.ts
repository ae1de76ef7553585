import type { Pixels } from "./pixels.js";

const MAX_BLOCK = 0xffff;
const ADLER_MODULUS = 65521;
/** The most bytes whose sums stay within 31 bits. */
const ADLER_RUN = 3800;

function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    for (let i = start, end = Math.min(start + ADLER_RUN, bytes.length); i < end; i++) high += low += bytes[i];
    [low, high] = [low % ADLER_MODULUS, high % ADLER_MODULUS];
  }
  return high * 0x10000 + low;
}

/** A PNG with no compression, since it is decoded again at once. */
export function writePng({ width, height, data }: Pixels): Uint8Array {
  const rows = new Uint8Array((4 * width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(data.subarray(4 * width * y, 4 * width * (y + 1)), (4 * width + 1) * y + 1);

  const png = new Uint8Array(63 + rows.length + 5 * Math.ceil(rows.length / MAX_BLOCK));
  const view = new DataView(png.buffer);
  let at = 0;
  const put = (bytes: ArrayLike<number>) => (png.set(bytes, at), (at += bytes.length));
  const putWord = (word: number) => (view.setUint32(at, word), (at += 4));
  const chunk = (type: string, fill: () => void) => {
    const start = putWord(0);
    put(new TextEncoder().encode(type));
    fill();
    view.setUint32(start - 4, at - start - 4);
    putWord(crc32(png.subarray(start, at)));
  };

  put([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
  chunk("IHDR", () => {
    [width, height].forEach(putWord);
    put([8, 6, 0, 0, 0]);
  });
  chunk("IDAT", () => {
    put([0x78, 1]);
    for (let start = 0; start < rows.length; start += MAX_BLOCK) {
      const block = rows.subarray(start, start + MAX_BLOCK);
      const { length } = block;
      put([Number(start + length === rows.length), length, length >> 8, ~length, ~length >> 8]);
      put(block);
    }
    putWord(adler32(rows));
  });
  chunk("IEND", () => {});
  return png;
}
