// Each decoder fills 16 texels of RGBA.

const palette = new Uint8ClampedArray(16);
const levels = new Uint8ClampedArray(8);

function decodeColors(block: Uint8Array, at: number, texels: Uint8Array, mayBeTransparent: boolean): void {
  const ends = [block[at] | (block[at + 1] << 8), block[at + 2] | (block[at + 3] << 8)];
  const hasHole = mayBeTransparent && ends[0] <= ends[1];
  palette.fill(255);
  ends.forEach((color, end) => {
    const [red, green, blue] = [color >> 11, (color >> 5) & 63, color & 31];
    palette.set([(red << 3) | (red >> 2), (green << 2) | (green >> 4), (blue << 3) | (blue >> 2)], 4 * end);
  });
  for (let channel = 0; channel < 3; channel++) {
    const [from, to] = [palette[channel], palette[4 + channel]];
    palette[8 + channel] = hasHole ? (from + to) / 2 : (2 * from + to) / 3;
    palette[12 + channel] = (from + 2 * to) / 3;
  }
  if (hasHole) palette.fill(0, 12);
  for (let i = 0; i < 64; i++) texels[i] = palette[4 * ((block[at + 4 + (i >> 4)] >> ((i >> 1) & 6)) & 3) + (i & 3)];
}

/** Signed values go from -1 at 0 to 1 at 255. */
function decodeChannel(block: Uint8Array, at: number, texels: Uint8Array, channel: number, isSigned = false): void {
  const stored = [block[at], block[at + 1]].map((byte) => (isSigned ? (byte << 24) >> 24 : byte));
  const [from, to] = isSigned ? stored.map((value) => 127.5 * (1 + Math.max(value / 127, -1))) : stored;
  const steps = stored[0] > stored[1] ? 7 : 5;
  levels.set([from, to, 0, 0, 0, 0, 0, 255]);
  for (let i = 1; i < steps; i++) levels[i + 1] = from + ((to - from) * i) / steps;
  for (let texel = 0; texel < 16; texel++) {
    const first = at + (texel < 8 ? 2 : 5);
    const indices = block[first] | (block[first + 1] << 8) | (block[first + 2] << 16);
    texels[4 * texel + channel] = levels[(indices >> (3 * (texel & 7))) & 7];
  }
}

export function decodeBc1(block: Uint8Array, texels: Uint8Array): void {
  decodeColors(block, 0, texels, true);
}

export function decodeBc2(block: Uint8Array, texels: Uint8Array): void {
  decodeColors(block, 8, texels, false);
  for (let texel = 0; texel < 16; texel++) texels[4 * texel + 3] = 17 * ((block[texel >> 1] >> (4 * (texel & 1))) & 15);
}

export function decodeBc3(block: Uint8Array, texels: Uint8Array): void {
  decodeColors(block, 8, texels, false);
  decodeChannel(block, 0, texels, 3);
}

/** As grey. */
export function decodeBc4(block: Uint8Array, texels: Uint8Array, isSigned: boolean): void {
  decodeChannel(block, 0, texels.fill(255), 0, isSigned);
  for (let i = 0; i < 64; i += 4) texels[i + 1] = texels[i + 2] = texels[i];
}

/** As a normal map, whose blue follows from its red and green. */
export function decodeBc5(block: Uint8Array, texels: Uint8Array, isSigned: boolean): void {
  decodeChannel(block, 0, texels.fill(255), 0, isSigned);
  decodeChannel(block, 8, texels, 1, isSigned);
  for (let i = 0; i < 64; i += 4) {
    const squared = (texels[i] / 127.5 - 1) ** 2 + (texels[i + 1] / 127.5 - 1) ** 2;
    texels[i + 2] = Math.round(127.5 * (1 + Math.sqrt(Math.max(1 - squared, 0))));
  }
}
