import type { TintValues } from "../../../common/addon/descriptors.js";
import { COLOR, EMISSIVE, METALNESS, OPACITY, ROUGHNESS } from "../scene/node-store.js";

/** The part of a material that belongs to the instance, and so splits no batch. It never changes. */
export type Tint = Readonly<TintValues>;

export const DEFAULT_TINT: Tint = {
  color: [1, 1, 1],
  opacity: 1,
  metalness: 0,
  roughness: 1,
  emissive: [0, 0, 0],
  emissiveIntensity: 1,
};

export const TINT_KEYS = Object.keys(DEFAULT_TINT) as (keyof Tint)[];

/** Writes the colour and opacity into the row of surfaces that starts at `start`. */
export function writeColor({ color, opacity }: Tint, rows: Float64Array, start: number): void {
  for (let i = 0; i < 3; i++) rows[start + COLOR + i] = color[i];
  rows[start + OPACITY] = opacity;
}

/** As `writeColor`, for the whole row. */
export function writeTint(tint: Tint, rows: Float64Array, start: number): void {
  writeColor(tint, rows, start);
  rows[start + METALNESS] = tint.metalness;
  rows[start + ROUGHNESS] = tint.roughness;
  for (let i = 0; i < 3; i++) rows[start + EMISSIVE + i] = tint.emissive[i] * tint.emissiveIntensity;
}
