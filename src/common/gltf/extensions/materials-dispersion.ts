import type { Extension } from "../extension.js";

/** Has the volume of glass bend blue more than red. */
export const materialsDispersion: Extension = {
  name: "KHR_materials_dispersion",
  material(json, { material }) {
    material.dispersion = Math.max(json.number("dispersion", 0), 0);
  },
};
