import type { Extension } from "../extension.js";
import { readRgb, mayShow } from "../materials.js";

/** Gives glass a thickness, through which light bends and fades. It runs after transmission, and needs it. */
export const materialsVolume: Extension = {
  name: "KHR_materials_volume",
  material(json, { file, material, useTexture }) {
    material.thickness = Math.max(json.number("thicknessFactor", 0), 0);
    material.attenuationColor = readRgb(json, "attenuationColor", 1);
    const distance = json.number("attenuationDistance", 0);
    material.attenuationDistance = distance > 1e-30 ? distance : Infinity;
    if (mayShow(file, material.thickness * (material.transmission ?? 0))) useTexture("thickness", json);
  },
};
