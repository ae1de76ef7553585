import { crc32, deflateSync } from "node:zlib";

/** Each pass's first column and row, and its steps. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function word(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk([type, contents]) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(contents)]);
  return Buffer.concat([word(contents.length), body, word(crc32(body))]);
}

function packRow(samples, depth) {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, "0")).join("");
  const noFilter = 0;
  return [noFilter, ...bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2))];
}

/**
 * A PNG of any colour type and depth. `samplesAt(x, y)` gives a pixel as it is stored, `chunks` go before the pixels,
 * and `claimedSize` lets the header lie.
 */
export function writePng({
  width,
  height,
  colorType,
  depth = 8,
  interlaced = false,
  samplesAt,
  chunks = {},
  claimedSize,
}) {
  const rows = [];
  for (const [left, top, xStep, yStep] of interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    for (let y = top; y < height && left < width; y += yStep) {
      const samples = [];
      for (let x = left; x < width; x += xStep) samples.push(...samplesAt(x, y));
      rows.push(packRow(samples, depth));
    }
  }
  const size = (claimedSize ?? [width, height]).map(word);
  const IHDR = Buffer.concat([...size, Buffer.of(depth, colorType, 0, 0, Number(interlaced))]);
  const all = { IHDR, ...chunks, IDAT: deflateSync(Buffer.from(rows.flat())), IEND: [] };
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...Object.entries(all).map(chunk)]);
}
