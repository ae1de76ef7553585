import type { Extension } from "../extension.js";
import { clampToUnit, readColorAndAlpha, readRgb } from "../materials.js";

/** The older model of diffuse, specular and glossiness. It replaces metal and roughness, which are its fallback. */
export const materialsSpecularGlossiness: Extension = {
  name: "KHR_materials_pbrSpecularGlossiness",
  material(json, { owner, material, useTexture }) {
    Object.assign(material, readColorAndAlpha(owner, json, "diffuseFactor"));
    material.specularGlossiness = true;
    material.specularColor = readRgb(json, "specularFactor", 1);
    material.roughness = 1 - clampToUnit(json.number("glossinessFactor", 1));
    material.metalness = 0;
    delete material.textures.baseColor;
    delete material.textures.metallicRoughness;
    useTexture("baseColor", json, "diffuseTexture");
    useTexture("specularGlossiness", json);
  },
};
