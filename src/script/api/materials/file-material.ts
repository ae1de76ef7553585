import type { NamedMaterial, TextureSlot } from "../../../common/addon/descriptors.js";
import type { NativeRef } from "../core/native-ref.js";
import { DEFAULT_LOOK, Look, LOOK_KEYS } from "./look.js";
import type { Maps } from "./material-data.js";
import type { TextureMap } from "./texture-map.js";
import { DEFAULT_TINT, type Tint, TINT_KEYS } from "./tint.js";

/** By the index of each of a file's images; undefined where it could not be loaded. */
export type Images = readonly (NativeRef | undefined)[];

/** A material as a model's file has it. */
export interface FileMaterial {
  name: string;
  /** Whoever holds the material releases this. */
  look: Look;
  tint: Tint;
  /** With the indices of their images, and with those whose images are missing. */
  textures: NamedMaterial["textures"];
}

function filledIn<T extends object>(defaults: T, keys: (keyof T)[], given: Partial<T>): T {
  return Object.fromEntries(keys.map((key) => [key, given[key] ?? defaults[key]])) as T;
}

function mapsOf({ textures }: NamedMaterial, images: Images): Maps {
  const maps: Partial<Record<TextureSlot, TextureMap>> = {};
  for (const [slot, use] of Object.entries(textures)) {
    const image = images[use.image];
    if (image) maps[slot as TextureSlot] = { ...use, image };
  }
  return maps;
}

export function fileMaterial(material: NamedMaterial, images: Images): FileMaterial {
  const look = Look.of(filledIn(DEFAULT_LOOK, LOOK_KEYS, material), mapsOf(material, images));
  return { name: material.name, look, tint: filledIn(DEFAULT_TINT, TINT_KEYS, material), textures: material.textures };
}
