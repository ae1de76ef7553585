import type { Extension } from "../extension.js";

export const textureWebp: Extension = {
  name: "EXT_texture_webp",
  texture: (json, { file }) => (json.has("source") ? json.index("source", file.images) : undefined),
};
