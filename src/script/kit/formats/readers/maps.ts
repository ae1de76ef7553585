import type { Texture } from "three";
import type { AnyMaterial } from "../to-gltf/materials.js";
import { pixelsOf } from "../to-gltf/pixels.js";

function hasAlpha(texture: Texture): boolean {
  try {
    return pixelsOf(texture).data.some((value, i) => i % 4 === 3 && value < 255);
  } catch {
    // It is warned of when it is written.
    return false;
  }
}

/** Drops the maps that are missing, and reads the rest as the programs that write OBJ and FBX mean them. */
export function settleMaps(material: AnyMaterial): void {
  for (const [key, value] of Object.entries(material)) {
    if (value?.isTexture && !value.image) Reflect.set(material, key, null);
  }
  const { map, alphaMap, color, emissive, emissiveMap } = material;
  if (map && color?.getHex() === 0) color.setScalar(1);
  if (emissiveMap && emissive?.getHex() === 0) emissive.setScalar(1);
  // A colour map that is named again for transparency gives its alpha, where three would take its green.
  if (alphaMap && alphaMap.image === map?.image) material.alphaMap = null;
  material.transparent = material.opacity < 1 || Boolean(material.alphaMap) || Boolean(alphaMap && hasAlpha(alphaMap));
}
