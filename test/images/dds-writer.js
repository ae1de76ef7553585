const DXGI = { BC1: 71, BC2: 74, BC3: 78, BC4: 80, BC4S: 81, BC5: 83, BC6H: 95, BC6HS: 96, BC7: 98, BGRA: 87 };

/** `format` is a name in DXGI, a four-letter code, or `{ flags, bits, masks }`. */
export function writeDds(format, width, height, data, levels = 1) {
  const isDx10 = Object.hasOwn(DXGI, format);
  const header = Buffer.alloc(isDx10 ? 148 : 128);
  const words = (at, ...values) => values.forEach((value, i) => header.writeUInt32LE(value, at + 4 * i));
  header.write("DDS ");
  words(4, 124, 0x21007, height, width, 0, 0, levels);
  words(76, 32, format.flags ?? 4, 0, format.bits ?? 0, ...(format.masks ?? []));
  if (typeof format === "string") header.write(isDx10 ? "DX10" : format, 84);
  if (isDx10) words(128, DXGI[format], 3, 0, 1);
  return Buffer.concat([header, Buffer.from(data)]);
}

/** Blocks of noise, which have each of BC7's modes in turn. */
export function noiseBlocks(format, width, height) {
  const size = /1|4/.test(format) ? 8 : 16;
  let state = 1;
  const length = Math.ceil(width / 4) * Math.ceil(height / 4) * size;
  const bytes = Uint8Array.from({ length }, () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 24);
  if (format === "BC7") for (let at = 0; at < length; at += 16) bytes[at] = (2 * bytes[at] + 1) << ((at / 16) % 8);
  return bytes;
}

/** A block from `[value, bits]` pairs, lowest first. */
export function packBlock(...fields) {
  const value = fields.reduceRight((sum, [field, bits]) => (sum << BigInt(bits)) | BigInt(field), 0n);
  return Array.from({ length: 16 }, (_, i) => Number((value >> BigInt(8 * i)) & 255n));
}
