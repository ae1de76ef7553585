import { blend, BlockBits, subsetOf } from "./bptc.js";

const W = "rw0-9 gw0-9 bw0-9";
const END = "ry0-4 bz2 rz0-4 bz3";

/** By a mode's number, the order of its bits: each a channel, one of the endpoints w, x, y and z, and which of its bits. */
const LAYOUTS: Record<number, string | undefined> = {
  0: `gy4 by4 bz4 ${W} rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ${END}`,
  1: "gy5 gz4-5 rw0-6 bz0-1 by4 gw0-6 by5 bz2 gy4 bw0-6 bz3 bz5-4 rx0-5 gy0-3 gx0-5 gz0-3 bx0-5 by0-3 ry0-5 rz0-5",
  2: `${W} rx0-4 rw10 gy0-3 gx0-3 gw10 bz0 gz0-3 bx0-3 bw10 bz1 by0-3 ${END}`,
  6: `${W} rx0-3 rw10 gz4 gy0-3 gx0-4 gw10 gz0-3 bx0-3 bw10 bz1 by0-3 ry0-3 bz0 bz2 rz0-3 gy4 bz3`,
  10: `${W} rx0-3 rw10 by4 gy0-3 gx0-3 gw10 bz0 gz0-3 bx0-4 bw10 by0-3 ry0-3 bz1-2 rz0-3 bz4-3`,
  14: `rw0-8 by4 gw0-8 gy4 bw0-8 bz4 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ${END}`,
  18: "rw0-7 gz4 by4 gw0-7 bz2 gy4 bw0-7 bz3-4 rx0-5 gy0-3 gx0-4 bz0 gz0-3 bx0-4 bz1 by0-3 ry0-5 rz0-5",
  22: `rw0-7 bz0 by4 gw0-7 gy5-4 bw0-7 gz5 bz4 rx0-4 gz4 gy0-3 gx0-5 gz0-3 bx0-4 bz1 by0-3 ${END}`,
  26: `rw0-7 bz1 by4 gw0-7 by5 gy4 bw0-7 bz5-4 rx0-4 gz4 gy0-3 gx0-4 bz0 gz0-3 bx0-5 by0-3 ${END}`,
  30: "rw0-5 gz4 bz0-1 by4 gw0-5 gy5 by5 bz2 gy4 bw0-5 gz5 bz3 bz5-4 rx0-5 gy0-3 gx0-5 gz0-3 bx0-5 by0-3 ry0-5 rz0-5",
  3: `${W} rx0-9 gx0-9 bx0-9`,
  7: `${W} rx0-8 rw10 gx0-8 gw10 bx0-8 bw10`,
  11: `${W} rx0-7 rw11-10 gx0-7 gw11-10 bx0-7 bw11-10`,
  15: `${W} rx0-3 rw15-10 gx0-3 gw15-10 bx0-3 bw15-10`,
};

/** A field is a channel of an endpoint: three times the endpoint, plus the channel. */
interface Mode {
  order: { field: number; bit: number }[];
  /** In bits, for each field. */
  sizes: number[];
}

const weights = new Uint8Array(16);
const modes = new Map<string, Mode>();

function modeOf(layout: string): Mode {
  let mode = modes.get(layout);
  if (mode) return mode;
  modes.set(layout, (mode = { order: [], sizes: [] }));
  for (const run of layout.split(" ")) {
    const field = 3 * "wxyz".indexOf(run[1]) + "rgb".indexOf(run[0]);
    const [from, to = from] = run.slice(2).split("-").map(Number);
    for (let i = 0; i <= Math.abs(to - from); i++) mode.order.push({ field, bit: from + i * Math.sign(to - from) });
    mode.sizes[field] = Math.max(mode.sizes[field] ?? 0, from + 1, to + 1);
  }
  return mode;
}

const signed = (value: number, bits: number) => (value << (32 - bits)) >> (32 - bits);

/** Stretches a magnitude of `bits` bits to one of `toBits`. */
function stretch(value: number, bits: number, toBits: number): number {
  if (bits >= 15 || value === 0) return value;
  return value >= (1 << bits) - 1 ? (1 << toBits) - 1 : ((2 * value + 1) << (toBits - 1)) >> bits;
}

/** Light is finite and never negative, so any other half counts as 0. */
function lightOfHalf(half: number): number {
  if (half <= 0 || half >= 0x7c00) return 0;
  const exponent = half >> 10;
  return ((half & 1023) + (exponent > 0 ? 1024 : 0)) * ((1 << Math.max(exponent, 1)) / (1 << 25));
}

/** Fills 16 texels of RGB. */
export function decodeBc6h(block: Uint8Array, texels: Float32Array, isSigned: boolean): void {
  const bits = new BlockBits(block);
  const layout = LAYOUTS[bits.read(block[0] & 2 ? 5 : 2)];
  if (!layout) return void texels.fill(0);
  const { order, sizes } = modeOf(layout);
  const stored = sizes.map(() => 0);
  for (const { field, bit } of order) stored[field] |= bits.read(1) << bit;
  const size = sizes[0];
  const endpoints = stored.map((value, field) => {
    const isDifference = sizes[field] < size;
    const whole = isDifference ? (stored[field % 3] + signed(value, sizes[field])) & ((1 << size) - 1) : value;
    if (!isSigned) return stretch(whole, size, 16);
    return Math.sign(signed(whole, size)) * stretch(Math.abs(signed(whole, size)), size - 1, 15);
  });
  const subsets = sizes.length / 6;
  const shape = subsets === 2 ? bits.read(5) : 0;
  bits.readWeights(weights, 5 - subsets, subsets, shape).forEach((weight, texel) => {
    const first = 6 * subsetOf(subsets, shape, texel);
    for (let channel = 0; channel < 3; channel++) {
      const value = blend(endpoints[first + channel], endpoints[first + channel + 3], weight);
      texels[3 * texel + channel] = lightOfHalf((value * 31) >> (isSigned ? 5 : 6));
    }
  });
}
