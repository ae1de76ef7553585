import { encodeHdr } from "../../../common/images/write-hdr.js";
import { instance, string } from "../core/checks.js";
import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { withRefs } from "../core/native-ref.js";
import { saveFile } from "../files/paths.js";
import { sixOf } from "../files/sources.js";
import { HDRCubeImage } from "./cube-image.js";
import { DDSImage } from "./dds-image.js";
import { HDRImage } from "./hdr-image.js";
import type { SixFaces } from "./join-faces.js";
import { TEXTURE } from "./texture-source.js";

/** Saves Radiance .hdr files, whatever a path ends in. The old file stays if saving fails. */
export const HDRImageSaver = {
  /** Saves an `HDRImage`, or a `DDSImage` of BC6H. */
  saveFile(image: HDRImage | DDSImage, path: string): true {
    const where = "HDRImageSaver.saveFile";
    const { width, height } = instance<HDRImage | DDSImage>(
      where,
      "image",
      image,
      image instanceof DDSImage ? DDSImage : HDRImage,
      "an HDRImage",
    );
    string(where, "path", path);
    const light = new Float32Array(3 * width * height);
    withRefs((hold) => {
      const texture = hold(image[TEXTURE]());
      naming(where, () => world.readFloatImage(texture, light));
    });
    saveFile(path, encodeHdr(light, width, height));
    return true;
  },

  /** Saves the faces +X, -X, +Y, -Y, +Z, -Z as six files. */
  saveCubeToFile(cube: HDRCubeImage, ...paths: SixFaces<string>): true {
    const where = "HDRImageSaver.saveCubeToFile";
    const { width, [HANDLE]: handle } = instance(where, "cube", cube, HDRCubeImage, "an HDRCubeImage");
    const light = new Float32Array(3 * width * width);
    sixOf(where, paths, string).forEach((path, face) => {
      naming(where, () => world.readCubeFace(handle, face, light));
      saveFile(path, encodeHdr(light, width, width));
    });
    return true;
  },
};
