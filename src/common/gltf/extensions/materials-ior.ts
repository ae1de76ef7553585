import type { Extension } from "../extension.js";

/** The index of refraction, which sets how much a surface reflects head-on and how a volume bends light. */
export const materialsIor: Extension = {
  name: "KHR_materials_ior",
  material(json, { material }) {
    const ior = Math.max(json.number("ior", 1.5), 0);
    // 0 stands for infinity.
    if (ior !== 1.5) material.factors = { ...material.factors, ior: [ior || 1e6] };
  },
};
