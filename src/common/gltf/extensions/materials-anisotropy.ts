import type { Extension } from "../extension.js";
import { clampToUnit, mayShow } from "../materials.js";

/** Highlights that are drawn out along the tangent, as on brushed metal. */
export const materialsAnisotropy: Extension = {
  name: "KHR_materials_anisotropy",
  material(json, { file, material, useTexture }) {
    material.anisotropy = clampToUnit(json.number("anisotropyStrength", 0));
    material.anisotropyRotation = json.number("anisotropyRotation", 0);
    if (mayShow(file, material.anisotropy)) useTexture("anisotropy", json);
  },
};
