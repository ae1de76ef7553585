import type { Extension } from "../extension.js";

/** The index of refraction, which sets how much a surface reflects head-on and how a volume bends light. */
export const materialsIor: Extension = {
  name: "KHR_materials_ior",
  material(json, { material }) {
    // 0 stands for infinity.
    material.ior = Math.max(json.number("ior", 1.5), 0) || 1e6;
  },
};
