import type { Extension } from "../extension.js";

/** Lets emission be brighter than 1. */
export const materialsEmissiveStrength: Extension = {
  name: "KHR_materials_emissive_strength",
  material(json, { material }) {
    material.emissiveIntensity = Math.max(json.number("emissiveStrength", 1), 0);
  },
};
