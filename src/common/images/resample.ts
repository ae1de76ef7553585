type Bytes = Uint8Array | Uint8ClampedArray;

interface Raster {
  width: number;
  height: number;
  /** RGBA8. */
  data: Bytes;
}

/** The source pixels that make each of `to` pixels along one side: a tent, which widens as the picture shrinks. */
function tapsFor(from: number, to: number, isSmooth: boolean): { first: number; weights: number[] }[] {
  const scale = from / to;
  const reach = Math.max(scale, 1);
  return Array.from({ length: to }, (_, index) => {
    const centre = (index + 0.5) * scale;
    if (!isSmooth) return { first: Math.floor(centre), weights: [1] };
    const first = Math.max(Math.ceil(centre - reach - 0.5), 0);
    const length = Math.min(Math.ceil(centre + reach - 0.5), from) - first;
    const raw = Array.from({ length }, (_, tap) => 1 - Math.abs(first + tap + 0.5 - centre) / reach);
    const total = raw.reduce((sum, weight) => sum + weight);
    return { first, weights: raw.map((weight) => weight / total) };
  });
}

/** Stretches each row to `length` and writes it as a column, so that twice does both sides. */
function stretchRows({ width, height, data }: Raster, length: number, isSmooth: boolean): Raster {
  const result = new Uint8ClampedArray(length * height * 4);
  const taps = tapsFor(width, length, isSmooth);
  for (let row = 0; row < height; row++) {
    for (let index = 0; index < length; index++) {
      const { first, weights } = taps[index];
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let tap = 0, at = 4 * (row * width + first); tap < weights.length; tap++, at += 4) {
        red += data[at] * weights[tap];
        green += data[at + 1] * weights[tap];
        blue += data[at + 2] * weights[tap];
        alpha += data[at + 3] * weights[tap];
      }
      const out = 4 * (index * height + row);
      result[out] = red;
      result[out + 1] = green;
      result[out + 2] = blue;
      result[out + 3] = alpha;
    }
  }
  return { width: height, height: length, data: result };
}

/** The same picture if it has that size already. */
export function resampled<T extends Raster>(source: T, width: number, height: number, isSmooth: boolean): T {
  if (source.width === width && source.height === height) return source;
  return { ...source, ...stretchRows(stretchRows(source, width, isSmooth), height, isSmooth) };
}
