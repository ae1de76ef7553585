// Writers of BMP, TGA and GIF. `valueAt(x, y)` is the number stored for a pixel, with y from the top.

const range = (count) => Array.from({ length: count }, (_, i) => i);
const littleEndian = (value, size) => range(size).map((i) => (value >>> (8 * i)) & 255);
const u16 = (...values) => values.flatMap((value) => littleEndian(value, 2));
const u32 = (...values) => values.flatMap((value) => littleEndian(value, 4));
const padded = (bytes, size) => range(size).map((i) => bytes[i] ?? 0);
const ascii = (text) => [...Buffer.from(text, "latin1")];

/** `runs` stands for the pixels in a compressed file. */
export function writeBmp({ width, height, depth, valueAt, palette = [], masks, runs, topDown, headerSize = 40 }) {
  const rowAt = (y) => {
    const values = range(width).map((x) => valueAt(x, y));
    if (depth >= 8) return values.flatMap((value) => littleEndian(value, depth / 8));
    const bits = values.map((value) => value.toString(2).padStart(depth, "0")).join("");
    return bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2));
  };
  const stride = 4 * Math.ceil((width * depth) / 32);
  const data = runs ?? range(height).flatMap((row) => padded(rowAt(topDown ? row : height - 1 - row), stride));
  const compression = masks ? (masks.length === 4 && headerSize === 40 ? 6 : 3) : runs ? 3 - depth / 4 : 0;
  const isCore = headerSize === 12;
  const size = isCore ? u16(width, height) : u32(width, topDown ? -height : height);
  const fields = [
    ...u32(headerSize),
    ...size,
    ...u16(1, depth),
    ...u32(compression, data.length, 0, 0, palette.length, 0),
  ];
  const header = padded([...fields, ...u32(...(masks ?? []))], Math.max(headerSize, masks ? 40 + 4 * masks.length : 0));
  const colors = palette.flatMap(([r, g, b]) => (isCore ? [b, g, r] : [b, g, r, 0]));
  const start = 14 + header.length + colors.length;
  return Buffer.from([...ascii("BM"), ...u32(start + data.length, 0, start), ...header, ...colors, ...data]);
}

/** Runs cross the ends of rows. */
function packTga(values, size) {
  const bytes = [];
  for (let at = 0; at < values.length;) {
    const isRun = values[at] === values[at + 1];
    let count = 1;
    while (count < 128 && at + count < values.length && (values[at + count] === values[at + count - 1]) === isRun)
      count++;
    const stored = values.slice(at, at + (isRun ? 1 : count));
    bytes.push((isRun ? 127 : -1) + count, ...stored.flatMap((value) => littleEndian(value, size)));
    at += count;
  }
  return bytes;
}

/** `flags` is the header's last byte. `alphaType` makes it a file of version 2. */
export function writeTga({ width, height, depth, valueAt, palette, first = 0, grey, packed, flags = 0, alphaType }) {
  const values = range(height).flatMap((row) =>
    range(width).map((x) => valueAt(flags & 0x10 ? width - 1 - x : x, flags & 0x20 ? row : height - 1 - row)),
  );
  const size = Math.ceil(depth / 8);
  const id = ascii("a name");
  const bytes = [
    ...[id.length, palette ? 1 : 0, (palette ? 1 : grey ? 3 : 2) + (packed ? 8 : 0)],
    ...[...u16(first, palette?.length ?? 0), 8 * (palette?.[0].length ?? 0), ...u16(0, 0, width, height), depth, flags],
    ...id,
    ...(palette ?? []).flatMap(([r, g, b, ...alpha]) => [b, g, r, ...alpha]),
    ...(packed ? packTga(values, size) : values.flatMap((value) => littleEndian(value, size))),
  ];
  if (alphaType === undefined) return Buffer.from(bytes);
  const footer = [...u32(bytes.length, 0), ...ascii("TRUEVISION-XFILE.\0")];
  return Buffer.from([...bytes, ...padded(u16(495), 494), alphaType, ...footer]);
}

/** LZW that keeps a full table, and does not clear it. */
function packGif(indices, rootBits) {
  const clear = 1 << rootBits;
  const table = new Map();
  const bits = [];
  let width = rootBits + 1;
  const put = (code) => bits.push(...range(width).map((i) => (code >> i) & 1));
  put(clear);
  let prefix = indices[0];
  for (const index of [...indices.slice(1), "end"]) {
    const key = `${prefix} ${index}`;
    if (!table.has(key)) put(prefix);
    prefix = table.get(key) ?? index;
    const next = clear + 2 + table.size;
    if (table.has(key) || next === 4096) continue;
    table.set(key, next);
    if (next === 1 << width) width++;
  }
  put(clear + 1);
  return range(Math.ceil(bits.length / 8)).map((i) => range(8).reduce((byte, b) => byte | (bits[8 * i + b] << b), 0));
}

/** The palette has 2, 4, 8 or so entries. The screen reaches as far beyond the frame as that lies within it. */
export function writeGif({ width, height, valueAt, palette, interlaced, transparent, isLocal, left = 0, top = 0 }) {
  const bits = Math.log2(palette.length);
  const passOf = (y) => (interlaced ? [0, 3, 2, 3, 1, 3, 2, 3][y % 8] : 0);
  const rows = range(height).sort((a, b) => passOf(a) - passOf(b));
  const data = packGif(
    rows.flatMap((y) => range(width).map((x) => valueAt(x, y))),
    Math.max(bits, 2),
  );
  const blocks = range(Math.ceil(data.length / 255)).map((i) => data.slice(255 * i, 255 * (i + 1)));
  const hasPalette = 0x80 | (bits - 1);
  return Buffer.from([
    ...[...ascii("GIF89a"), ...u16(width + 2 * left, height + 2 * top)],
    ...(isLocal ? [0x80, 0, 0, 9, 9, 9, 8, 8, 8] : [hasPalette, 0, 0, ...palette.flat()]),
    ...[0x21, 0xfe, 2, 0x2c, 0x3b, 0],
    ...(transparent === undefined ? [] : [0x21, 0xf9, 4, 1, 0, 0, transparent, 0]),
    ...[0x2c, ...u16(left, top, width, height), (isLocal ? hasPalette : 0) | (interlaced ? 0x40 : 0)],
    ...(isLocal ? palette.flat() : []),
    ...[Math.max(bits, 2), ...blocks.flatMap((block) => [block.length, ...block]), 0, 0x3b],
  ]);
}
