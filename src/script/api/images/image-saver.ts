import { imageFormatOf } from "../../../common/disk/image-format.js";
import { outOfRange, string } from "../core/checks.js";
import { host } from "../core/engine.js";
import { saveFile } from "../files/paths.js";
import { type Image, imageOf } from "./image.js";
import type { TextureSource } from "./texture-source.js";

/** Saves pictures. */
export const imageSaver = {
  /** Saves as PNG, JPEG or lossless WebP, by the extension. The old file stays if saving fails. */
  saveFile(image: Image | TextureSource, path: string): true {
    const where = "imageSaver.saveFile";
    const { data, width, height } = imageOf(where, "image", image, "an Image");
    const format = imageFormatOf(string(where, "path", path));
    if (!format) throw outOfRange(where, "path", "a name that ends in .png, .jpg or .webp", path);
    saveFile(path, host.addon.encodeImage(data, width, height, format));
    return true;
  },
};
