import type { Planes } from "./vpx.js";

export interface ColorCoding {
  /** As ITU-T H.273 numbers them. Any that is not known counts as BT.601. */
  matrix: number | undefined;
  isFullRange: boolean;
}

const PLAIN_RGB = 0;
/** The shares of red and blue in brightness. */
const SHARES: Record<number, number[] | undefined> = { 1: [0.2126, 0.0722], 7: [0.212, 0.087], 9: [0.2627, 0.0593] };
const BT_601 = [0.299, 0.114];
const ONE = 2 ** 16;

/** For red, green and blue in turn: the factors of Y, U and V, and what is added. In fixed point. */
function factorsOf({ matrix, isFullRange }: ColorCoding): Int32Array {
  const [red, blue] = SHARES[matrix ?? -1] ?? BT_601;
  const [luma, black, chroma] = isFullRange ? [1, 0, 2] : [255 / 219, 16, 255 / 112];
  const [fromV, fromU, green] = [chroma * (1 - red), chroma * (1 - blue), 1 - red - blue];
  const row = (u: number, v: number) => [luma, u, v, 0.5 - luma * black - 128 * (u + v)];
  const rows =
    matrix === PLAIN_RGB
      ? [0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0]
      : [...row(0, fromV), ...row((-fromU * blue) / green, (-fromV * red) / green), ...row(fromU, 0)];
  return Int32Array.from(rows, (factor) => Math.round(factor * ONE));
}

const toByte = (fixed: number) => (fixed < 0 ? 0 : fixed >= 256 * ONE ? 255 : fixed >> 16);

/** Which of `from` places each of `to` shows. They differ where a stream changes its size. */
const placesOf = (from: number, to: number) => Int32Array.from({ length: to }, (_, i) => ((i + 0.5) * from) / to);

/** RGBA bytes. The brightness of `alpha`, which has the size of `planes`, is their opacity. */
export function toRgba(
  planes: Planes,
  alpha: Planes | undefined,
  coding: ColorCoding,
  width: number,
  height: number,
): Uint8Array {
  const { format, y, u, v } = planes;
  const [ry, , rv, r0, gy, gu, gv, g0, by, bu, , b0] = factorsOf(coding);
  const [columns, rows] = [placesOf(format.cropWidth, width), placesOf(format.cropHeight, height)];
  const [shiftX, shiftY] = [Number(format.chromaWidth < format.width), Number(format.chromaHeight < format.height)];
  const pixels = new Int32Array(width * height);
  for (let row = 0, at = 0; row < height; row++) {
    const ys = y.bytes.subarray(rows[row] * y.stride);
    const us = u.bytes.subarray((rows[row] >> shiftY) * u.stride);
    const vs = v.bytes.subarray((rows[row] >> shiftY) * v.stride);
    const opacities = alpha?.y.bytes.subarray(rows[row] * alpha.y.stride);
    for (let column = 0; column < width; column++) {
      const x = columns[column];
      const luma = ys[x];
      const cb = us[x >> shiftX];
      const cr = vs[x >> shiftX];
      pixels[at++] =
        toByte(ry * luma + rv * cr + r0) |
        (toByte(gy * luma + gu * cb + gv * cr + g0) << 8) |
        (toByte(by * luma + bu * cb + b0) << 16) |
        ((opacities ? opacities[x] : 255) << 24);
    }
  }
  return new Uint8Array(pixels.buffer);
}
