import { imageFormatOf } from "../../../common/disk/image-format.js";
import { instance, outOfRange, string } from "../core/checks.js";
import { host, world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { saveFile } from "../files/paths.js";
import { sixOf } from "../files/sources.js";
import { CubeImage } from "./cube-image.js";
import { type Image, imageOf } from "./image.js";
import type { SixFaces } from "./join-faces.js";
import type { TextureSource } from "./texture-source.js";

function checkPath(where: string, name: string, value: unknown) {
  const path = string(where, name, value);
  const format = imageFormatOf(path);
  if (!format) throw outOfRange(where, name, "a name that ends in .png, .jpg or .webp", path);
  return { path, format };
}

/** Saves pictures. */
export const imageSaver = {
  /** Saves as PNG, JPEG or lossless WebP, by the extension. The old file stays if saving fails. */
  saveFile(image: Image | TextureSource, path: string): true {
    const where = "imageSaver.saveFile";
    const { data, width, height } = imageOf(where, "image", image, "an Image");
    saveFile(path, host.addon.encodeImage(data, width, height, checkPath(where, "path", path).format));
    return true;
  },

  /** Saves the faces +X, -X, +Y, -Y, +Z, -Z as six files. */
  saveCubeToFile(cube: CubeImage, ...paths: SixFaces<string>): true {
    const where = "imageSaver.saveCubeToFile";
    const { width, [HANDLE]: handle } = instance(where, "cube", cube, CubeImage);
    const data = new Uint8Array(4 * width * width);
    sixOf(where, paths, checkPath).forEach(({ path, format }, face) => {
      naming(where, () => world.readCubeFace(handle, face, data));
      saveFile(path, host.addon.encodeImage(data, width, width, format));
    });
    return true;
  },
};
