import { extname } from "node:path";
import { instance, outOfRange, string } from "../core/checks.js";
import { host } from "../core/engine.js";
import { saveFile } from "../files/paths.js";
import { Image } from "./image.js";

const FORMATS = new Map<string, "png" | "jpeg" | "webp">([
  [".png", "png"],
  [".jpg", "jpeg"],
  [".jpeg", "jpeg"],
  [".webp", "webp"],
]);

/** Saves pictures. */
export const imageSaver = {
  /** Saves as PNG, JPEG or lossless WebP, by the extension. The old file stays if saving fails. */
  saveFile(image: Image, path: string): void {
    const where = "imageSaver.saveFile";
    const { data, width, height } = instance(where, "image", image, Image);
    const format = FORMATS.get(extname(string(where, "path", path)).toLowerCase());
    if (!format) throw outOfRange(where, "path", "a name that ends in .png, .jpg or .webp", path);
    saveFile(path, host.addon.encodeImage(data, width, height, format));
  },
};
