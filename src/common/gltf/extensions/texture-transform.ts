import type { Extension } from "../extension.js";
import { transformRows } from "../texture-placement.js";

export const textureTransform: Extension = {
  name: "KHR_texture_transform",

  textureUse(json, { pending }) {
    const [offset, scale] = [json.vector("offset", 2, [0, 0]), json.vector("scale", 2, [1, 1])];
    pending.use.transform = transformRows(offset, scale, json.number("rotation", 0));
    pending.texCoord = json.integer("texCoord", pending.texCoord);
  },
};
