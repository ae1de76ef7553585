import { explainingFailure } from "../../../common/disk/errors.js";
import { checkKind } from "../../../common/disk/file-kinds.js";
import { amount, type Bytes, instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { fileSource, memorySource, sixOf, type Source } from "../files/sources.js";
import { CubeImage, HDRCubeImage } from "./cube-image.js";
import { cubeFromRgbm, imageFromRgbm, type ImageRange, sumOfImages } from "./hdr-from-bytes.js";
import { HDRImage } from "./hdr-image.js";
import { DECODED, Image } from "./image.js";
import { joinFaces, type SixFaces } from "./join-faces.js";

function decode({ name, bytes }: Source): HDRImage {
  const { handle, width, height } = explainingFailure(`Cannot load ${name}`, () => {
    checkKind(bytes, "hdr");
    return world.decodeHdrImage(bytes);
  });
  return new HDRImage()[DECODED](new NativeRef(handle), width, height);
}

function decodeCube(sources: Source[]): HDRCubeImage {
  return joinFaces(new HDRCubeImage(), sources.map(decode), sources, world.createHdrCubeImage);
}

/** Loads Radiance .hdr files, and unpacks light from 8-bit pictures. */
export const HDRImageLoader = {
  /** Loads a picture from a file. */
  loadFile(path: string): HDRImage {
    return decode(fileSource("HDRImageLoader.loadFile", "path", path));
  },

  /** Loads a picture from the bytes of a file. */
  loadMemory(buffer: Bytes): HDRImage {
    return decode(memorySource("HDRImageLoader.loadMemory", "buffer", buffer));
  },

  /** Loads six files as the faces +X, -X, +Y, -Y, +Z, -Z. */
  loadCubeFromFile(...paths: SixFaces<string>): HDRCubeImage {
    return decodeCube(sixOf("HDRImageLoader.loadCubeFromFile", paths, fileSource));
  },

  /** Loads the bytes of six files as the faces +X, -X, +Y, -Y, +Z, -Z. */
  loadCubeFromMemory(...buffers: SixFaces<Bytes>): HDRCubeImage {
    return decodeCube(sixOf("HDRImageLoader.loadCubeFromMemory", buffers, memorySource));
  },

  /** Unpacks a picture or a cube whose light is rgb × a × `rate` (16), with bytes counting from 0 to 1. */
  fromRGBM<T extends Image | CubeImage>(image: T, rate = 16): T extends Image ? HDRImage : HDRCubeImage {
    const where = "HDRImageLoader.fromRGBM";
    const factor = amount(where, "rate", rate, 1e30);
    const unpacked =
      image instanceof CubeImage
        ? cubeFromRgbm(where, instance(where, "image", image, CubeImage), factor)
        : imageFromRgbm(where, instance(where, "image", image, Image, "an Image or a CubeImage"), factor);
    return unpacked as T extends Image ? HDRImage : HDRCubeImage;
  },

  /** Sums rgb × (high − low) + low over pictures of one size, each with its range. */
  fromImages(images: readonly Image[], ranges: readonly ImageRange[]): HDRImage {
    return sumOfImages("HDRImageLoader.fromImages", images, ranges);
  },
};
