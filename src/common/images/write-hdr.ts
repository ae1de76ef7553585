const MOST_LITERALS = 128;
const MOST_REPEATS = 127;
const LEAST_REPEATS = 4;
/** The format packs no other rows. */
const [LEAST_PACKED_WIDTH, MOST_PACKED_WIDTH] = [8, 0x7fff];
const BRIGHTEST = 255 * 2 ** 119;

/** Three mantissas that share an exponent. */
function toRgbe(light: Float32Array, row: Uint8Array): void {
  const finite = (value: number) => (value > 0 ? Math.min(value, BRIGHTEST) : 0);
  for (let x = 0; x < row.length / 4; x++) {
    const [red, green, blue] = [finite(light[3 * x]), finite(light[3 * x + 1]), finite(light[3 * x + 2])];
    // The margin is for a mantissa that would be rounded up to 256.
    const exponent = Math.floor(Math.log2((Math.max(red, green, blue) * 256) / 255.49)) + 1;
    const scale = exponent < -127 ? 0 : 2 ** (8 - exponent);
    row[4 * x] = Math.round(red * scale);
    row[4 * x + 1] = Math.round(green * scale);
    row[4 * x + 2] = Math.round(blue * scale);
    row[4 * x + 3] = scale === 0 ? 0 : exponent + 128;
  }
}

/** Writes one channel of a row as runs, and returns where they end. */
function packChannel(row: Uint8Array, channel: number, file: Uint8Array, at: number): number {
  const width = row.length / 4;
  let countAt = -1;
  for (let x = 0; x < width;) {
    const value = row[4 * x + channel];
    let repeats = 1;
    while (repeats < MOST_REPEATS && x + repeats < width && row[4 * (x + repeats) + channel] === value) repeats++;
    if (repeats >= LEAST_REPEATS) {
      file[at++] = MOST_LITERALS + repeats;
      countAt = -1;
    } else {
      if (countAt < 0 || file[countAt] === MOST_LITERALS) countAt = at++;
      file[countAt]++;
      repeats = 1;
    }
    file[at++] = value;
    x += repeats;
  }
  return at;
}

/** A Radiance file of linear RGB, top row first. */
export function encodeHdr(light: Float32Array, width: number, height: number): Uint8Array {
  const header = `#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`;
  const file = new Uint8Array(header.length + height * 4 * (2 + width + Math.ceil(width / MOST_LITERALS)));
  file.set(Array.from(header, (letter) => letter.charCodeAt(0)));
  const row = new Uint8Array(4 * width);
  let at = header.length;
  for (let y = 0; y < height; y++) {
    toRgbe(light.subarray(3 * width * y), row);
    const isPacked = width >= LEAST_PACKED_WIDTH && width <= MOST_PACKED_WIDTH;
    const start = isPacked ? [2, 2, width >> 8, width & 255] : row;
    file.set(start, at);
    at += start.length;
    for (let channel = 0; isPacked && channel < 4; channel++) at = packChannel(row, channel, file, at);
  }
  return file.subarray(0, at);
}
