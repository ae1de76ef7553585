import type { Extension } from "../extension.js";

export const textureTransform: Extension = {
  name: "KHR_texture_transform",

  textureUse(json, { pending }) {
    const [offsetU, offsetV] = json.vector("offset", 2, [0, 0]);
    const [scaleU, scaleV] = json.vector("scale", 2, [1, 1]);
    const rotation = json.number("rotation", 0);
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
    // The turn is counter-clockwise as seen on the image, where v points down.
    pending.use.transform = [cos * scaleU, sin * scaleV, offsetU, -sin * scaleU, cos * scaleV, offsetV];
    pending.texCoord = json.integer("texCoord", pending.texCoord);
  },
};
