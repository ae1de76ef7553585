import { ALPHA, type Elements, type Field, type Layout } from "./layouts.js";
import type { Codec } from "./codecs.js";

export type AlphaChange = "none" | "multiply" | "divide";

/** What colours are multiplied by, for each byte of alpha. Dividing by 0 leaves them. */
export const FACTORS: Record<AlphaChange, Float64Array> = {
  none: new Float64Array(256).fill(1),
  multiply: Float64Array.from({ length: 256 }, (_, alpha) => alpha / 255),
  divide: Float64Array.from({ length: 256 }, (_, alpha) => (alpha === 0 ? 1 : 255 / alpha)),
};

export function isOpaque(rgba: Uint8Array): boolean {
  for (let at = ALPHA; at < rgba.length; at += 4) if (rgba[at] !== 255) return false;
  return true;
}

/** Changes RGBA8 in place. */
export function changeAlpha(rgba: Uint8Array, change: AlphaChange): void {
  const factors = FACTORS[change];
  for (let at = 0; at < rgba.length; at += 4) {
    const factor = factors[rgba[at + ALPHA]];
    if (factor === 1) continue;
    rgba[at] = Math.min(rgba[at] * factor + 0.5, 255);
    rgba[at + 1] = Math.min(rgba[at + 1] * factor + 0.5, 255);
    rgba[at + 2] = Math.min(rgba[at + 2] * factor + 0.5, 255);
  }
}

function premultiplyPlain(elements: Elements, channels: number, { encode, decode }: Codec): void {
  for (let last = channels - 1; last < elements.length; last += channels) {
    const alpha = decode(elements[last]);
    if (alpha === 1) continue;
    for (let at = last - channels + 1; at < last; at++) elements[at] = encode(decode(elements[at]) * alpha);
  }
}

function premultiplyPacked(elements: Elements, fields: readonly Field[]): void {
  const read = (texel: number, { codec, shift, mask }: Field) => codec.decode((texel >>> shift) & mask);
  const [colors, last] = [fields.slice(0, ALPHA), fields[ALPHA]];
  for (let at = 0; at < elements.length; at++) {
    const texel = elements[at];
    const alpha = read(texel, last);
    let result = texel & (last.mask << last.shift);
    for (const color of colors) result |= color.codec.encode(read(texel, color) * alpha) << color.shift;
    elements[at] = result;
  }
}

export const hasColorAndAlpha = ({ channels }: Layout): boolean => channels.indexOf(ALPHA) > 0;

/** Changes texels in place, which fill their buffer. As in browsers, the largest integer counts as 1. */
export function premultiply(texels: Uint8Array, layout: Layout): void {
  const elements = new layout.Elements(texels.buffer);
  if (layout.fields) premultiplyPacked(elements, layout.fields);
  else if (layout.Elements === Uint8Array && layout.bytes === 4) changeAlpha(texels, "multiply");
  else premultiplyPlain(elements, layout.channels.length, layout.codec);
}
