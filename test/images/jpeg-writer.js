// Writes JPEGs made of flat 8×8 blocks. Those need no transform, and they decode exactly.

const short = (value) => [value >> 8, value & 0xff];
const segment = (marker, contents) => [0xff, marker, ...short(contents.length + 2), ...contents];

/** In the DC table below, a difference's code is its length in bits, written in four bits. */
function dcCode(difference) {
  const length = 32 - Math.clz32(Math.abs(difference));
  const value = difference < 0 ? difference + 2 ** length - 1 : difference;
  return ((length << length) | value).toString(2).padStart(4 + length, "0");
}

const END_OF_BLOCK = "0";

const TABLES = [
  ...segment(0xdb, [0, ...Array(64).fill(8)]),
  ...segment(0xc4, [0x00, 0, 0, 0, 12, ...Array(12).fill(0), ...Array(12).keys()]),
  ...segment(0xc4, [0x10, 1, ...Array(15).fill(0), 0]),
];

function scan(components, firstCoefficient, lastCoefficient, codes) {
  const header = [components.length, ...components.flatMap((id) => [id, 0]), firstCoefficient, lastCoefficient, 0];
  const bytes = codes
    .join("")
    .match(/.{1,8}/g)
    .map((byte) => parseInt(byte.padEnd(8, "1"), 2));
  return [...segment(0xda, header), ...bytes.flatMap((byte) => (byte === 0xff ? [0xff, 0] : [byte]))];
}

/** `blocks` holds each block's stored components, row by row. `adobeTransform` is 0 for CMYK and 2 for YCCK. */
export function writeJpeg({ width, height, blocks, progressive = false, adobeTransform, exif }) {
  const ids = blocks[0].map((_, i) => i + 1);
  const dc = blocks.flatMap((block, b) => block.map((value, c) => dcCode(value - (blocks[b - 1]?.[c] ?? 128))));
  const scans = progressive
    ? [scan(ids, 0, 0, dc), ...ids.map((id) => scan([id], 1, 63, Array(blocks.length).fill(END_OF_BLOCK)))]
    : [
        scan(
          ids,
          0,
          63,
          dc.map((code) => code + END_OF_BLOCK),
        ),
      ];
  const frame = [8, ...short(height), ...short(width), ids.length, ...ids.flatMap((id) => [id, 0x11, 0])];
  const parts = [
    [0xff, 0xd8],
    exif ? segment(0xe1, [...Buffer.from("Exif\0\0"), ...exif]) : [],
    adobeTransform === undefined ? [] : segment(0xee, [...Buffer.from("Adobe"), 0, 100, 0, 0, 0, 0, adobeTransform]),
    TABLES,
    segment(progressive ? 0xc2 : 0xc0, frame),
    ...scans,
    [0xff, 0xd9],
  ];
  return Buffer.from(parts.flat());
}
