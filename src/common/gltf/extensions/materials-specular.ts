import type { Extension } from "../extension.js";
import { clampToUnit } from "../materials.js";

/** The strength and colour of the gloss of what is not metal. */
export const materialsSpecular: Extension = {
  name: "KHR_materials_specular",
  material(json, { material, useTexture }) {
    const [r, g, b] = json.vector("specularColorFactor", 3, [1, 1, 1]).map((value) => Math.max(value, 0));
    material.factors = { ...material.factors, specular: [r, g, b, clampToUnit(json.number("specularFactor", 1))] };
    useTexture("specular", json);
    useTexture("specularColor", json);
  },
};
