import type { Extension } from "../extension.js";

/** The base colour is shown as it is, with no light. */
export const materialsUnlit: Extension = {
  name: "KHR_materials_unlit",
  material(_json, { material }) {
    const { baseColor } = material.textures;
    Object.assign(material, { unlit: true, textures: baseColor ? { baseColor } : {} });
  },
};
