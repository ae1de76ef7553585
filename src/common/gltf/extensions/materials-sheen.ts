import type { Extension } from "../extension.js";
import { clampToUnit, readRgb, mayShow } from "../materials.js";

/** The bright rim of cloth. */
export const materialsSheen: Extension = {
  name: "KHR_materials_sheen",
  material(json, { file, material, useTexture }) {
    material.sheenColor = readRgb(json, "sheenColorFactor", 0);
    material.sheenRoughness = clampToUnit(json.number("sheenRoughnessFactor", 0));
    if (!mayShow(file, Math.max(...material.sheenColor))) return;
    useTexture("sheenColor", json);
    useTexture("sheenRoughness", json);
  },
};
