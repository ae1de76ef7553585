/** The bytes of a Radiance file whose pixels are `colorAt(x, y)`, as linear RGB. */
export function writeHdr(width, height, colorAt, { header = "#?RADIANCE\n", packed = false, size } = {}) {
  const rgbe = (color) => {
    const exponent = Math.floor(Math.log2(Math.max(...color, 1e-30))) + 1;
    return [...color.map((value) => Math.floor(value * 2 ** (8 - exponent))), exponent + 128];
  };
  const rows = Array.from({ length: height }, (_, y) => {
    const row = Array.from({ length: width }, (_, x) => rgbe(colorAt(x, y)));
    if (!packed) return Buffer.from(row.flat());
    // Each pair of pixels is a run if they are equal, and otherwise stands as it is.
    const pairs = (c) =>
      row.flatMap((pixel, x) =>
        x % 2 ? [] : pixel[c] === row[x + 1][c] ? [130, pixel[c]] : [2, pixel[c], row[x + 1][c]],
      );
    return Buffer.from([2, 2, width >> 8, width & 255, ...[0, 1, 2, 3].flatMap(pairs)]);
  });
  return Buffer.concat([
    Buffer.from(`${header}FORMAT=32-bit_rle_rgbe\n\n${size ?? `-Y ${height} +X ${width}`}\n`),
    ...rows,
  ]);
}
