import type { Extension } from "../extension.js";
import { clampToUnit } from "../materials.js";

/** The older model of diffuse, specular and glossiness. It replaces metal and roughness, which are its fallback. */
export const materialsSpecularGlossiness: Extension = {
  name: "KHR_materials_pbrSpecularGlossiness",
  material(json, { material, useTexture }) {
    const [r, g, b] = json.vector("specularFactor", 3, [1, 1, 1]).map(clampToUnit);
    const glossiness = clampToUnit(json.number("glossinessFactor", 1));
    material.factors = { ...material.factors, specularGlossiness: [r, g, b, glossiness] };
    material.baseColor = json.vector("diffuseFactor", 4, [1, 1, 1, 1]);
    material.metalness = 0;
    delete material.textures.baseColor;
    delete material.textures.metallicRoughness;
    useTexture("baseColor", json, "diffuseTexture");
    useTexture("specularGlossiness", json);
  },
};
