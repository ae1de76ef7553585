// Tells an emoji font by its character map. The layouts are those of the OpenType, WOFF and WOFF2 specifications.
import { Buffer } from "node:buffer";
import type * as Zlib from "node:zlib";

const MAX_UNPACKED_BYTES = 2 ** 28;
const LAST_CODE_POINT = 0x10ffff;
/** WOFF2's numbers for tables. */
const WOFF2 = { cmap: 0, glyf: 10, loca: 11, spelledOut: 63 };

// eslint-disable-next-line @typescript-eslint/no-require-imports
const zlib = () => require("node:zlib") as typeof Zlib;

function range(count: number, start: number, step: number): number[] {
  return Array.from({ length: count }, (_, i) => start + i * step);
}

function cmapEntry(font: Buffer, entries: number[]): number {
  return entries.find((at) => font.toString("latin1", at, at + 4) === "cmap") ?? NaN;
}

function sfntCmap(font: Buffer, start: number): Buffer {
  return font.subarray(font.readUInt32BE(cmapEntry(font, range(font.readUInt16BE(start + 4), start + 12, 16)) + 8));
}

function woffCmap(font: Buffer): Buffer {
  const entry = cmapEntry(font, range(font.readUInt16BE(12), 44, 20));
  const [offset, packed, whole] = [4, 8, 12].map((field) => font.readUInt32BE(entry + field));
  const table = font.subarray(offset, offset + packed);
  return packed < whole ? zlib().inflateSync(table, { maxOutputLength: MAX_UNPACKED_BYTES }) : table;
}

function woff2Cmap(font: Buffer): Buffer {
  let at = 48;
  const base128 = () => {
    let value = 0;
    do value = value * 128 + (font.readUInt8(at) & 127);
    while (font[at++] > 127);
    return value;
  };
  let [offset, cmapOffset] = [0, 0];
  for (let left = font.readUInt16BE(12); left > 0; left--) {
    const flags = font.readUInt8(at++);
    const [table, transform] = [flags & 63, flags >> 6];
    if (table === WOFF2.spelledOut) at += 4;
    if (table === WOFF2.cmap) cmapOffset = offset;
    const length = base128();
    const isTransformed = transform !== (table === WOFF2.glyf || table === WOFF2.loca ? 3 : 0);
    offset += isTransformed ? base128() : length;
  }
  const packed = font.subarray(at, at + font.readUInt32BE(20));
  return zlib().brotliDecompressSync(packed, { maxOutputLength: MAX_UNPACKED_BYTES }).subarray(cmapOffset);
}

function cmapOf(font: Buffer): Buffer {
  const tag = font.toString("latin1", 0, 4);
  if (tag === "wOF2") return woff2Cmap(font);
  if (tag === "wOFF") return woffCmap(font);
  return sfntCmap(font, tag === "ttcf" ? font.readUInt32BE(12) : 0);
}

/** The characters of the map's widest Unicode subtable. Where its ranges overlap, each comes once. */
function* charactersOf(cmap: Buffer): Iterable<string> {
  const tables = range(cmap.readUInt16BE(2), 8, 8).map((at) => cmap.subarray(cmap.readUInt32BE(at)));
  const [wide, narrow] = [12, 4].map((format) => tables.find((table) => table.readUInt16BE(0) === format));
  const count = wide ? wide.readUInt32BE(12) : (narrow?.readUInt16BE(6) ?? 0) / 2;
  for (let i = 0, code = 0; i < count; i++) {
    const [first, last] = wide
      ? [wide.readUInt32BE(16 + 12 * i), wide.readUInt32BE(20 + 12 * i)]
      : [16 + 2 * (count + i), 14 + 2 * i].map((at) => narrow?.readUInt16BE(at) ?? 0);
    for (code = Math.max(code, first); code <= Math.min(last, LAST_CODE_POINT); code++)
      yield String.fromCodePoint(code);
  }
}

/** Whether a font has emoji and no letters. Such fonts have a space and digits, as wide as emoji, to make keycaps of. */
export function isEmojiFont(bytes: Uint8Array): boolean {
  let hasEmoji = false;
  try {
    for (const character of charactersOf(cmapOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)))) {
      if (/\p{Extended_Pictographic}/u.test(character)) hasEmoji ||= /\p{Emoji_Presentation}/u.test(character);
      else if (/\p{Letter}/u.test(character)) return false;
    }
  } catch {
    // Skia has taken the font, so a map that cannot be read here is no reason to refuse it.
    return false;
  }
  return hasEmoji;
}
