// How one channel is stored: OpenGL ES 3.0, sections 2.1.2 to 2.1.6.

export interface Codec {
  encode(value: number): number;
  decode(code: number): number;
}

/** Whole numbers, of which `most` stands for 1. */
export function normalized(most: number): Codec {
  return { encode: (value) => Math.round(value * most), decode: (code) => Math.max(code / most, -1) };
}

export const float: Codec = { encode: (value) => value, decode: (code) => code };

const LEAST_EXPONENT = -14;
const INFINITE_EXPONENT = 31;

/** A float with no sign, 5 bits of exponent, and `bits` of mantissa. */
export function smallFloat(bits: number): Codec {
  const one = 1 << bits;
  const infinity = INFINITE_EXPONENT << bits;
  return {
    encode(value) {
      if (!Number.isFinite(value)) return value === Infinity ? infinity : infinity | (one >> 1);
      const exponent = Math.max(Math.floor(Math.log2(value)), LEAST_EXPONENT);
      // The mantissa's leading 1 carries into the exponent, as does one that rounds up to 2.
      return Math.min((exponent - LEAST_EXPONENT) * one + Math.round((value * one) / 2 ** exponent), infinity);
    },
    decode(code) {
      if (code >= infinity) return code === infinity ? Infinity : NaN;
      if (code < one) return (code / one) * 2 ** LEAST_EXPONENT;
      return (1 + (code % one) / one) * 2 ** ((code >> bits) + LEAST_EXPONENT - 1);
    },
  };
}

const SIGN = 0x8000;
const magnitude = smallFloat(10);

export const halfFloat: Codec = {
  encode: (value) => (value < 0 ? SIGN | magnitude.encode(-value) : magnitude.encode(value)),
  decode: (code) => (code & SIGN ? -magnitude.decode(code ^ SIGN) : magnitude.decode(code)),
};
