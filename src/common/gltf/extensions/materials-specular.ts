import type { Extension } from "../extension.js";
import { clampToUnit, readRgb } from "../materials.js";

/** The strength and colour of the gloss of what is not metal. */
export const materialsSpecular: Extension = {
  name: "KHR_materials_specular",
  material(json, { material, useTexture }) {
    if (material.specularGlossiness) return;
    material.specularColor = readRgb(json, "specularColorFactor", 1, Infinity);
    material.specularIntensity = clampToUnit(json.number("specularFactor", 1));
    useTexture("specular", json);
    useTexture("specularColor", json);
  },
};
