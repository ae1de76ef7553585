import { blend, BlockBits, subsetOf } from "./bptc.js";

/**
 * Subsets, and then the bits of: the shape, the rotation, the choice of weights, a colour, an alpha, what an endpoint
 * adds to each, what a subset adds to each, a weight, and a second weight.
 */
const MODES = [
  [3, 4, 0, 0, 4, 0, 1, 0, 3, 0],
  [2, 6, 0, 0, 6, 0, 0, 1, 3, 0],
  [3, 6, 0, 0, 5, 0, 0, 0, 2, 0],
  [2, 6, 0, 0, 7, 0, 1, 0, 2, 0],
  [1, 0, 2, 1, 5, 6, 0, 0, 2, 3],
  [1, 0, 2, 0, 7, 8, 0, 0, 2, 2],
  [1, 0, 0, 0, 7, 7, 1, 0, 4, 0],
  [2, 6, 0, 0, 5, 5, 1, 0, 2, 0],
];

const endpoints = new Uint8Array(24);
const [firstWeights, secondWeights] = [new Uint8Array(16), new Uint8Array(16)];

const widen = (value: number, bits: number) => (value << (8 - bits)) | (value >> (2 * bits - 8));

/** Fills 16 texels of RGBA. */
export function decodeBc7(block: Uint8Array, texels: Uint8Array): void {
  if (block[0] === 0) return void texels.fill(0);
  const bits = new BlockBits(block);
  let mode = 0;
  while (bits.read(1) === 0) mode++;
  const [subsets, shapeBits, rotationBits, choiceBits, colorBits, alphaBits, ownBit, sharedBit, firstBits, secondBits] =
    MODES[mode];
  const [shape, rotation, swapsWeights] = [bits.read(shapeBits), bits.read(rotationBits), bits.read(choiceBits)];
  const ends = 2 * subsets;
  for (let channel = 0; channel < 4; channel++) {
    for (let end = 0; end < ends; end++) endpoints[4 * end + channel] = bits.read(channel < 3 ? colorBits : alphaBits);
  }
  const extra = ownBit + sharedBit;
  for (let end = 0, lowest = 0; end < ends; end++) {
    if (ownBit || end % 2 === 0) lowest = bits.read(extra);
    for (let channel = 0; channel < 4; channel++) {
      const size = channel < 3 ? colorBits : alphaBits;
      const at = 4 * end + channel;
      endpoints[at] = size === 0 ? 255 : widen((endpoints[at] << extra) | lowest, size + extra);
    }
  }
  const first = bits.readWeights(firstWeights, firstBits, subsets, shape);
  const second = secondBits ? bits.readWeights(secondWeights, secondBits) : first;
  const colorWeights = swapsWeights ? second : first;
  const alphaWeights = swapsWeights ? first : second;
  const placeOfAlpha = (rotation + 3) % 4;
  for (let texel = 0; texel < 16; texel++) {
    const at = 8 * subsetOf(subsets, shape, texel);
    for (let channel = 0; channel < 3; channel++) {
      const place = channel === placeOfAlpha ? 3 : channel;
      texels[4 * texel + place] = blend(endpoints[at + channel], endpoints[at + 4 + channel], colorWeights[texel]);
    }
    texels[4 * texel + placeOfAlpha] = blend(endpoints[at + 3], endpoints[at + 7], alphaWeights[texel]);
  }
}
