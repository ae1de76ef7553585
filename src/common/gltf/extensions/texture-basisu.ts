import { decodeKtx2, measureKtx2, type Pixels } from "../decoders/ktx2.js";
import type { Extension } from "../extension.js";
import type { GltfFile } from "../file.js";
import type { JsonObject } from "../json.js";
import { memo } from "../memo.js";

function transcode(file: GltfFile, image: JsonObject, hasFallback: boolean): Pixels | undefined {
  const outcome = hasFallback ? "the texture's plain source is used" : "the model is drawn without this texture";
  return file.tolerate(outcome, () => {
    const bytes = file.imageBytes(image);
    return image.decoding(() => {
      const { width, height } = measureKtx2(bytes);
      file.budget.spend(width * height * 4, image);
      return decodeKtx2(bytes, file.budget.limit);
    });
  });
}

export const textureBasisu: Extension = {
  name: "KHR_texture_basisu",

  texture(json, { file, owner }) {
    if (!json.has("source")) return undefined;
    const index = json.index("source", file.images);
    const hasFallback = owner.has("source");
    const pixels = memo(file.decodedImages, index, () => transcode(file, file.images[index], hasFallback));
    // With no fallback the image stays in use, empty, so that a script can still replace it.
    return pixels || !hasFallback ? index : undefined;
  },
};
