export type ColorSpace = "srgb" | "display-p3";

export const isColorSpace = (name: string): name is ColorSpace => name === "srgb" || name === "display-p3";

/** From the other space's linear light. Both have sRGB's curve. */
const MATRIX_TO: Record<ColorSpace, number[]> = {
  srgb: [1.22494, -0.22494, 0, -0.042057, 1.042057, 0, -0.019638, -0.078636, 1.098274],
  "display-p3": [0.822462, 0.177538, 0, 0.033194, 0.966806, 0, 0.017083, 0.072397, 0.91052],
};

const decode = (value: number) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
const encode = (light: number) => (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);

const STEPS = 16383;
let tables: { light: Float32Array; code: Float32Array } | undefined;

/** Converts RGBA8 from the other space, in place. */
export function convertTo(space: ColorSpace, rgba: Uint8Array, premultiplied: boolean): void {
  const { light, code } = (tables ??= {
    light: Float32Array.from({ length: 256 }, (_, i) => decode(i / 255)),
    code: Float32Array.from({ length: STEPS + 1 }, (_, i) => encode(i / STEPS)),
  });
  const m = MATRIX_TO[space];
  for (let at = 0; at < rgba.length; at += 4) {
    const full = premultiplied ? rgba[at + 3] : 255;
    if (full === 0) continue;
    const r = light[Math.min(255, Math.round((rgba[at] * 255) / full))];
    const g = light[Math.min(255, Math.round((rgba[at + 1] * 255) / full))];
    const b = light[Math.min(255, Math.round((rgba[at + 2] * 255) / full))];
    for (let row = 0; row < 3; row++) {
      const mixed = m[row * 3] * r + m[row * 3 + 1] * g + m[row * 3 + 2] * b;
      rgba[at + row] = Math.round(code[Math.round(Math.min(1, Math.max(0, mixed)) * STEPS)] * full);
    }
  }
}
