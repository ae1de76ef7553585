import type { Extension } from "../extension.js";
import { clampToUnit } from "../materials.js";

/** The bright rim of cloth. */
export const materialsSheen: Extension = {
  name: "KHR_materials_sheen",
  material(json, { material, useTexture }) {
    const [r, g, b] = json.vector("sheenColorFactor", 3, [0, 0, 0]).map(clampToUnit);
    if (r + g + b === 0) return;
    material.factors = { ...material.factors, sheen: [r, g, b, clampToUnit(json.number("sheenRoughnessFactor", 0))] };
    useTexture("sheenColor", json);
    useTexture("sheenRoughness", json);
  },
};
