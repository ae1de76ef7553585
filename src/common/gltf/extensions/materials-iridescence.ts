import type { Extension } from "../extension.js";
import { clampToUnit, mayShow } from "../materials.js";

/** A thin film, as on a soap bubble, whose colours change with its thickness and the angle. */
export const materialsIridescence: Extension = {
  name: "KHR_materials_iridescence",
  material(json, { file, material, useTexture }) {
    const nanometres = (key: string, fallback: number) => Math.max(json.number(key, fallback), 0);
    material.iridescence = clampToUnit(json.number("iridescenceFactor", 0));
    material.iridescenceIOR = Math.max(json.number("iridescenceIor", 1.3), 1);
    material.iridescenceThicknessRange = [
      nanometres("iridescenceThicknessMinimum", 100),
      nanometres("iridescenceThicknessMaximum", 400),
    ];
    if (!mayShow(file, material.iridescence)) return;
    useTexture("iridescence", json);
    useTexture("iridescenceThickness", json);
  },
};
