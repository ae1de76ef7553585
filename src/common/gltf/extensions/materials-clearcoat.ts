import type { Extension } from "../extension.js";
import { clampToUnit } from "../materials.js";

/** A layer of varnish, with a roughness and a normal of its own. */
export const materialsClearcoat: Extension = {
  name: "KHR_materials_clearcoat",
  material(json, { material, useTexture }) {
    const strength = clampToUnit(json.number("clearcoatFactor", 0));
    if (strength === 0) return;
    const roughness = clampToUnit(json.number("clearcoatRoughnessFactor", 0));
    const normalScale = json.objectOrEmpty("clearcoatNormalTexture").number("scale", 1);
    material.factors = { ...material.factors, clearcoat: [strength, roughness, normalScale] };
    useTexture("clearcoat", json);
    useTexture("clearcoatRoughness", json);
    useTexture("clearcoatNormal", json);
  },
};
