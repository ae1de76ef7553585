import type { Extension } from "../extension.js";

/** It needs no hooks: accessors of every component type are turned into floats as it is. */
export const meshQuantization: Extension = { name: "KHR_mesh_quantization" };
