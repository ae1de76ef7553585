import { FACTORS, type AlphaChange } from "./alpha.js";
import type { Codec } from "./codecs.js";
import { ALPHA, type Layout } from "./layouts.js";

const tables = new Map<Codec, Float64Array>();

/** The code of each byte. */
function tableOf(codec: Codec): Float64Array {
  let table = tables.get(codec);
  if (!table) tables.set(codec, (table = Float64Array.from({ length: 256 }, (_, byte) => codec.encode(byte / 255))));
  return table;
}

/** RGBA8 in another layout. Alpha is applied before rounding, so finer types lose nothing by it. */
export function convert(rgba: Uint8Array, layout: Layout, change: AlphaChange): Uint8Array {
  const { channels, fields } = layout;
  const count = rgba.length / 4;
  const stride = fields ? 1 : channels.length;
  const elements = new layout.Elements(count * stride);
  channels.forEach((channel, index) => {
    const { codec, shift } = layout.fields ? layout.fields[index] : { codec: layout.codec, shift: 0 };
    const table = tableOf(codec);
    const factors = FACTORS[channel === ALPHA ? "none" : change];
    for (let texel = 0; texel < count; texel++) {
      const byte = rgba[texel * 4 + channel];
      const factor = factors[rgba[texel * 4 + ALPHA]];
      const code = factor === 1 ? table[byte] : codec.encode(Math.min((byte * factor) / 255, 1));
      if (fields) elements[texel] |= code << shift;
      else elements[texel * stride + index] = code;
    }
  });
  return new Uint8Array(elements.buffer);
}
