import type { SamplerData, TextureUse } from "../../../common/addon/descriptors.js";
import type { NativeRef } from "../core/native-ref.js";

export const WRAPS = { repeat: 0x2901, clamp: 0x812f, mirror: 0x8370 };

const NEAREST = 0x2600;
const LINEAR = 0x2601;
const NEAREST_MIPMAP_LINEAR = 0x2702;
const LINEAR_MIPMAP_LINEAR = 0x2703;

export const FILTERS = {
  linear: { magFilter: LINEAR, minFilter: LINEAR_MIPMAP_LINEAR },
  nearest: { magFilter: NEAREST, minFilter: NEAREST_MIPMAP_LINEAR },
};

/** How an image is read that comes with no settings. */
export const CLAMPED: SamplerData = { ...FILTERS.linear, wrapS: WRAPS.clamp, wrapT: WRAPS.clamp };

/** Mipmaps would blend a lightmap's charts into each other. */
export const UNBLENDED: SamplerData = { ...CLAMPED, minFilter: LINEAR };

/** An image and how to read it. It never changes, and whoever keeps one retains its image. */
export interface TextureMap extends Readonly<Omit<TextureUse, "image">> {
  readonly image: NativeRef;
}

/** Where an image lies on a surface, as in three.js: v points up, and the turn is about the bottom left. */
export interface Placement {
  repeatU: number;
  repeatV: number;
  offsetU: number;
  offsetV: number;
  rotation: number;
}

type Transform = NonNullable<TextureUse["transform"]>;

const IDENTITY: Transform = [1, 0, 0, 0, 1, 0];

/** From v pointing up to v pointing down, or back. */
const flipped = ([a, b, c, d, e, f]: Transform): Transform => [a, -b, b + c, -d, e, 1 - e - f];

export function transformOf({ repeatU, repeatV, offsetU, offsetV, rotation }: Placement): Transform | undefined {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const transform = flipped([repeatU * cos, repeatU * sin, offsetU, -repeatV * sin, repeatV * cos, offsetV]);
  return transform.every((value, i) => value === IDENTITY[i]) ? undefined : transform;
}

/** The inverse of `transformOf`. A file's map that is both turned and stretched has a shear too, which is left out. */
export function placementOf(transform = IDENTITY): Placement {
  const [a, b, offsetU, d, e, offsetV] = flipped(transform);
  const rotation = b === 0 ? 0 : Math.atan(b / a);
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return { repeatU: a * cos + b * sin, repeatV: e * cos - d * sin, offsetU, offsetV, rotation };
}
