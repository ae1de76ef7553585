import type { Blending, LookValues, Rgb, TextureSlot, TintValues } from "../../../common/addon/descriptors.js";
import * as check from "../core/checks.js";
import { readColor } from "../core/vectors.js";
import { TEXTURE, TextureSource } from "../images/texture-source.js";
import type { MaterialState } from "./material-state.js";
import { Texture } from "./texture.js";
import { DEFAULT_TINT } from "./tint.js";

type Check<T> = (where: string, name: string, value: unknown) => T;

export type Values = TintValues & Omit<LookValues, "specularGlossiness">;

const BLENDINGS: readonly Blending[] = ["alpha", "additive", "multiply", "subtractive"];

export const ALL_TOON_SHADING = 15;
const WIDEST_OUTLINE = 64;

const share: Check<number> = (where, name, value) => check.amount(where, name, value, 1);

function color(most = Infinity): Check<Rgb> {
  return (where, name, value) => {
    const { x, y, z } = readColor(where, name, value);
    return [Math.min(x, most), Math.min(y, most), Math.min(z, most)];
  };
}

const indexOfRefraction: Check<number> = (where, name, value) => Math.max(check.amount(where, name, value, 1e6), 1);

const range: Check<[number, number]> = (where, name, value) => {
  const ends = check.list(where, name, value as unknown[]);
  return [check.amount(where, `${name}[0]`, ends[0]), check.amount(where, `${name}[1]`, ends[1])];
};

/** Each checks and clamps what a script gives for one property. */
export const CHECKS: { readonly [Key in keyof Values]: Check<NonNullable<Values[Key]>> } = {
  color: color(),
  opacity: share,
  metalness: share,
  roughness: share,
  emissive: color(),
  emissiveIntensity: check.amount,
  alphaTest: share,
  transparent: check.boolean,
  blending: (where, name, value) => check.oneOf(where, name, value, BLENDINGS),
  depthTest: check.boolean,
  depthWrite: check.boolean,
  doubleSided: check.boolean,
  unlit: check.boolean,
  wireframe: check.boolean,
  normalScale: check.finite,
  occlusionStrength: share,
  ior: indexOfRefraction,
  specularIntensity: share,
  specularColor: color(),
  clearcoat: share,
  clearcoatRoughness: share,
  clearcoatNormalScale: check.finite,
  sheenColor: color(1),
  sheenRoughness: share,
  transmission: share,
  thickness: check.amount,
  attenuationColor: color(1),
  attenuationDistance: (where, name, value) => (value === Infinity ? value : check.amount(where, name, value)),
  dispersion: check.amount,
  iridescence: share,
  iridescenceIOR: indexOfRefraction,
  iridescenceThicknessRange: range,
  anisotropy: share,
  anisotropyRotation: check.finite,
  toonShading: (where, name, value) => check.integer(where, name, value, 0, ALL_TOON_SHADING),
  outlineWidth: (where, name, value) => check.amount(where, name, value, WIDEST_OUTLINE),
  outlineColor: color(),
};

/** The slots that scripts can fill, by the name of the property. */
export const MAP_SLOTS = {
  map: "baseColor",
  normalMap: "normal",
  metalnessRoughnessMap: "metallicRoughness",
  occlusionMap: "occlusion",
  emissiveMap: "emissive",
} as const;

export function valueOf<Key extends keyof Values>({ tint, look }: MaterialState, key: Key): Values[Key] {
  return ((key in DEFAULT_TINT ? tint : look.values) as Values)[key];
}

/** Takes a value that has been checked. */
export function setValue<Key extends keyof Values>(state: MaterialState, key: Key, value: Values[Key]): void {
  if (key in DEFAULT_TINT) state.setTint({ [key]: value });
  else state.setValues({ [key]: value });
}

export function checkSource(where: string, name: string, value: unknown): TextureSource | null {
  return value === null ? null : check.instance(where, name, value, TextureSource, "an Image or a Texture");
}

/** Takes a source that has been checked. */
export function setSource(state: MaterialState, slot: TextureSlot, source: TextureSource | null): void {
  if (source instanceof Texture) return state.setMap(slot, source);
  const image = source?.[TEXTURE]();
  state.setMap(slot, image);
  image?.release();
}
