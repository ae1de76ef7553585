import type { Extension } from "../extension.js";
import { clampToUnit, mayShow } from "../materials.js";

/** Glass: the opaque surfaces and the background show through it, blurred by its roughness. */
export const materialsTransmission: Extension = {
  name: "KHR_materials_transmission",
  material(json, { file, material, useTexture }) {
    material.transmission = clampToUnit(json.number("transmissionFactor", 0));
    if (mayShow(file, material.transmission)) useTexture("transmission", json);
  },
};
