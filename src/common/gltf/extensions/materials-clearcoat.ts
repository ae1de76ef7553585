import type { Extension } from "../extension.js";
import { clampToUnit, mayShow } from "../materials.js";

/** A layer of varnish, with a roughness and a normal of its own. */
export const materialsClearcoat: Extension = {
  name: "KHR_materials_clearcoat",
  material(json, { file, material, useTexture }) {
    material.clearcoat = clampToUnit(json.number("clearcoatFactor", 0));
    material.clearcoatRoughness = clampToUnit(json.number("clearcoatRoughnessFactor", 0));
    if (!mayShow(file, material.clearcoat)) return;
    material.clearcoatNormalScale = json.objectOrEmpty("clearcoatNormalTexture").number("scale", 1);
    useTexture("clearcoat", json);
    useTexture("clearcoatRoughness", json);
    useTexture("clearcoatNormal", json);
  },
};
