// Our metals reflect the ambient light and three.js's do not, so the half-metal sphere of `basic` may be brighter.
import { AMBIENT, BASIC, colorOf } from "../layout.js";

/** @import { Picture } from "./types.js" */

const DIELECTRIC_REFLECTANCE = 0.04;
/** The most linear light that the reflection adds to each channel. */
const REFLECTION = colorOf(2).map(
  (color) => AMBIENT * (BASIC.metalness * color + (1 - BASIC.metalness) * DIELECTRIC_REFLECTANCE),
);

/** @param {number} linear */
export const toSrgbByte = (linear) =>
  255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);

/** @param {number} byte */
const toLinear = (byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);

/**
 * The reference picture of `basic`, with its sphere brightened towards `actual` by no more than the reflection.
 * @param {Picture} reference
 * @param {Picture} actual
 * @returns {Picture}
 */
export function withAmbientReflection(reference, actual) {
  const data = Uint8Array.from(reference.data);
  for (let at = 0; at < data.length; at += 4) {
    // Nothing else in the scene is redder than it is green.
    const isSphere = data[at] > data[at + 1] + 8;
    if (!isSphere) continue;
    REFLECTION.forEach((added, channel) => {
      const plain = data[at + channel];
      const brightest = Math.round(toSrgbByte(toLinear(plain) + added));
      data[at + channel] = Math.max(plain, Math.min(actual.data[at + channel], brightest));
    });
  }
  return { width: reference.width, height: reference.height, data };
}
