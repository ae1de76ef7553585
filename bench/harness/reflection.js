// Our surfaces reflect the ambient light and three.js's do not, so ours may be brighter by that much.
import { AMBIENT, BACKGROUND, BASIC, colorOf } from "../layout.js";

/** @import { Picture } from "./types.js" */

const DIELECTRIC_REFLECTANCE = 0.04;
/** The linear light that the reflection adds to each channel. */
const ON_DIELECTRIC = Array(3).fill(AMBIENT * DIELECTRIC_REFLECTANCE);
const ON_SPHERE = colorOf(2).map(
  (color) => AMBIENT * (BASIC.metalness * color + (1 - BASIC.metalness) * DIELECTRIC_REFLECTANCE),
);

/** @param {number} linear */
const toSrgbByte = (linear) => 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);

/** @param {number} byte */
const toLinear = (byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);

export const BACKGROUND_BYTES = BACKGROUND.map(toSrgbByte);

/**
 * The reference picture, with its objects brightened towards `actual` by no more than the reflection.
 * @param {Picture} reference
 * @param {Picture} actual
 * @param {string} scene
 * @returns {Picture}
 */
export function withAmbientReflection(reference, actual, scene) {
  const data = Uint8Array.from(reference.data);
  for (let at = 0; at < data.length; at += 4) {
    if (BACKGROUND_BYTES.every((byte, channel) => Math.abs(data[at + channel] - byte) <= 1)) continue;
    // The sphere is the only metal, and nothing else in its scene is redder than it is green.
    const isSphere = scene === "basic" && data[at] > data[at + 1] + 8;
    (isSphere ? ON_SPHERE : ON_DIELECTRIC).forEach((added, channel) => {
      const plain = data[at + channel];
      const brightest = Math.round(toSrgbByte(toLinear(plain) + added));
      data[at + channel] = Math.max(plain, Math.min(actual.data[at + channel], brightest));
    });
  }
  return { width: reference.width, height: reference.height, data };
}

/** What the KayKit models reflect of the ambient light at a grazing angle. */
const MOST_GREY = AMBIENT * 0.25;

/**
 * A picture by three.js, with each pixel brightened towards one of ours by a grey that could be the reflection.
 * @param {Picture} peer
 * @param {Picture} ours
 * @returns {Picture}
 */
export function withGreyReflection(peer, ours) {
  const data = Uint8Array.from(peer.data);
  for (let at = 0; at < data.length; at += 4) {
    const lacks = [0, 1, 2].map((channel) => toLinear(ours.data[at + channel]) - toLinear(data[at + channel]));
    const grey = Math.max(0, Math.min(MOST_GREY, ...lacks));
    for (let i = at; i < at + 3; i++) data[i] = Math.round(toSrgbByte(toLinear(data[i]) + grey));
  }
  return { width: peer.width, height: peer.height, data };
}
