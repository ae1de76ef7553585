import type { BlockFormat } from "../../addon/texels.js";
import { decodeBc1, decodeBc2, decodeBc3, decodeBc4, decodeBc5 } from "./bc1-to-5.js";
import { decodeBc6h } from "./bc6h.js";
import { decodeBc7 } from "./bc7.js";

/** A picture in blocks of 4×4 texels. */
export interface Blocks {
  format: BlockFormat;
  isSigned: boolean;
  width: number;
  height: number;
  /** How many mipmaps `bytes` holds, from the largest down. */
  levels: number;
  bytes: Uint8Array;
}

export const blockBytes = (format: BlockFormat) => (format === "BC1" || format === "BC4" ? 8 : 16);

function assemble<T extends Uint8Array | Float32Array>(
  { format, isSigned, width, height, bytes }: Blocks,
  Type: new (length: number) => T,
  channels: number,
  decode: (block: Uint8Array, texels: T, isSigned: boolean) => void,
): T {
  const [picture, texels, size] = [new Type(width * height * channels), new Type(16 * channels), blockBytes(format)];
  for (let top = 0, at = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += size) {
      decode(bytes.subarray(at, at + size), texels, isSigned);
      const across = Math.min(width - left, 4) * channels;
      for (let row = 0; row < Math.min(height - top, 4); row++) {
        const first = ((top + row) * width + left) * channels;
        for (let i = 0; i < across; i++) picture[first + i] = texels[4 * row * channels + i];
      }
    }
  }
  return picture;
}

/** The largest level, top row first: RGB floats for BC6H, and otherwise RGBA bytes. */
export function decodeBlocks(blocks: Blocks): Uint8Array | Float32Array {
  if (blocks.format === "BC6H") return assemble(blocks, Float32Array, 3, decodeBc6h);
  const decoders = { BC1: decodeBc1, BC2: decodeBc2, BC3: decodeBc3, BC4: decodeBc4, BC5: decodeBc5, BC7: decodeBc7 };
  return assemble(blocks, Uint8Array, 4, decoders[blocks.format]);
}
