// Repeatable randomness, and the blends that shape it.

/** A number from 0 to 1 for three integers. @param {number} x @param {number} y @param {number} z */
function hash(x, y, z) {
  let bits = Math.imul(x, 0x2c1b3c6d) ^ Math.imul(y, 0x297a2d39) ^ Math.imul(z + 1, 0x68e31da5);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/** @param {number} a @param {number} b @param {number} share */
export const mix = (a, b, share) => a + (b - a) * share;

/** Eases from 0 at `from` to 1 at `to`, which may be the smaller. @param {number} from @param {number} to @param {number} x */
export function ramp(from, to, x) {
  const share = Math.min(Math.max((x - from) / (to - from), 0), 1);
  return share * share * (3 - 2 * share);
}

/** A source of numbers in a range, by default 0 to 1. @param {number} seed */
export function seededRandom(seed) {
  let count = 0;
  return (least = 0, most = 1) => mix(least, most, hash(seed, count++, 7));
}

/** Smooth value noise from 0 to 1, with features about a unit wide. @param {number} x @param {number} y @param {number} z */
export function noise(x, y, z) {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const k = Math.floor(z);
  const u = ramp(0, 1, x - i);
  const v = ramp(0, 1, y - j);
  const near = mix(mix(hash(i, j, k), hash(i + 1, j, k), u), mix(hash(i, j + 1, k), hash(i + 1, j + 1, k), u), v);
  const l = k + 1;
  const far = mix(mix(hash(i, j, l), hash(i + 1, j, l), u), mix(hash(i, j + 1, l), hash(i + 1, j + 1, l), u), v);
  return mix(near, far, ramp(0, 1, z - k));
}
