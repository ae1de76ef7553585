import type { LookValues, MaterialData, MaterialFactors, TextureSlot } from "../../../common/addon/descriptors.js";
import type { TextureMap } from "./texture-map.js";

export type Maps = Readonly<Partial<Record<TextureSlot, TextureMap>>>;

/** The factor without which a shader has no use for a map. */
const NEEDS: Partial<Record<string, keyof MaterialFactors>> = {
  clearcoat: "clearcoat",
  clearcoatRoughness: "clearcoat",
  clearcoatNormal: "clearcoat",
  sheenColor: "sheen",
  sheenRoughness: "sheen",
  transmission: "transmission",
  thickness: "volume",
  iridescence: "iridescence",
  iridescenceThickness: "iridescence",
  anisotropy: "anisotropy",
};

/** Only the features that are in use, since each makes the shader longer. */
function factorsOf(values: LookValues, maps: Maps): MaterialFactors {
  const { ior, specularColor, specularIntensity, clearcoat, sheenColor, transmission, thickness } = values;
  const factors: MaterialFactors = {};
  if (ior !== 1.5) factors.ior = [ior];
  if (values.specularGlossiness) {
    factors.specularGlossiness = [...specularColor, 1];
  } else if (maps.specular || maps.specularColor || [...specularColor, specularIntensity].some((c) => c !== 1)) {
    factors.specular = [...specularColor, specularIntensity];
  }
  if (clearcoat > 0) factors.clearcoat = [clearcoat, values.clearcoatRoughness, values.clearcoatNormalScale];
  if (Math.max(...sheenColor) > 0) factors.sheen = [...sheenColor, values.sheenRoughness];
  if (transmission > 0) factors.transmission = [transmission];
  if (transmission > 0 && thickness > 0) {
    const distance = Math.max(values.attenuationDistance, 1e-30);
    const [r, g, b] = values.attenuationColor.map((left) => -Math.log(Math.max(left, 1e-9)) / distance);
    factors.volume = [r, g, b, thickness];
    if (values.dispersion > 0) factors.dispersion = [values.dispersion];
  }
  const { iridescence, anisotropy, anisotropyRotation } = values;
  if (iridescence > 0) factors.iridescence = [iridescence, values.iridescenceIOR, ...values.iridescenceThicknessRange];
  if (anisotropy > 0) factors.anisotropy = [Math.cos(anisotropyRotation), Math.sin(anisotropyRotation), anisotropy];
  const bit = (mask: number) => Math.sign(values.toonShading & mask);
  if (values.toonShading > 0) factors.toon = [bit(1), bit(2), bit(4), bit(8)];
  return factors;
}

const blends = (values: LookValues, isFaded: boolean) => isFaded || values.transparent || values.blending !== "alpha";

/** Glass hides what lies behind it, having drawn that itself. */
export function writesDepth(values: LookValues, isFaded: boolean): boolean {
  return values.depthWrite ?? (!blends(values, isFaded) || (values.transmission > 0 && !values.unlit));
}

/** What the addon makes a material from. `isFaded` is for instances that blend whatever the values say. */
export function materialData(values: LookValues, maps: Maps, isFaded: boolean): MaterialData {
  const { alphaTest, blending, depthTest, unlit, wireframe, normalScale, occlusionStrength } = values;
  const factors = unlit ? {} : factorsOf(values, maps);
  if (values.outlineWidth > 0) factors.contour = [...values.outlineColor, values.outlineWidth];
  const textures: MaterialData["textures"] = {};
  for (const [slot, map] of Object.entries(maps)) {
    const needed = NEEDS[slot];
    if (unlit ? slot !== "baseColor" : needed && !factors[needed]) continue;
    textures[slot as TextureSlot] = { ...map, image: map.image.handle };
  }
  return {
    alphaMode: blends(values, isFaded) ? "BLEND" : alphaTest > 0 ? "MASK" : "OPAQUE",
    alphaCutoff: alphaTest,
    blending,
    depthTest,
    depthWrite: writesDepth(values, isFaded),
    doubleSided: values.doubleSided || wireframe,
    unlit,
    wireframe,
    normalScale,
    occlusionStrength,
    factors,
    textures,
  };
}
