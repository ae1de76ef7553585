import type { Extension } from "../extension.js";
import { clampToUnit, readRgb } from "../materials.js";

/** The bright rim of cloth. */
export const materialsSheen: Extension = {
  name: "KHR_materials_sheen",
  material(json, { material, useTexture }) {
    material.sheenColor = readRgb(json, "sheenColorFactor", 0);
    material.sheenRoughness = clampToUnit(json.number("sheenRoughnessFactor", 0));
    if (Math.max(...material.sheenColor) === 0) return;
    useTexture("sheenColor", json);
    useTexture("sheenRoughness", json);
  },
};
