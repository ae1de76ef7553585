import type { Extension } from "../extension.js";
import { clampToUnit } from "../materials.js";

/** Gives glass a thickness, through which light bends and fades. It runs after transmission, and needs it. */
export const materialsVolume: Extension = {
  name: "KHR_materials_volume",
  material(json, { material, useTexture }) {
    const thickness = json.number("thicknessFactor", 0);
    if (thickness <= 0 || !material.factors?.transmission) return;
    const distance = json.number("attenuationDistance", 0);
    const [r, g, b] = json
      .vector("attenuationColor", 3, [1, 1, 1])
      .map((left) => (distance > 1e-30 ? -Math.log(Math.max(clampToUnit(left), 1e-9)) / distance : 0));
    material.factors.volume = [r, g, b, thickness];
    useTexture("thickness", json);
  },
};
