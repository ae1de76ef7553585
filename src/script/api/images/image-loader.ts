import { explainingFailure } from "../../../common/disk/errors.js";
import { decodeUnlessNative } from "../../../common/images/decode.js";
import type { Bytes } from "../core/checks.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { fileSource, memorySource, sixOf, type Source } from "../files/sources.js";
import { CubeImage } from "./cube-image.js";
import { DECODED, Image } from "./image.js";
import { joinFaces, type SixFaces } from "./join-faces.js";

function decode(sources: Source[]): Image[] {
  const decoded = sources.map(({ name, bytes }) =>
    explainingFailure(`Cannot load ${name}`, () => decodeUnlessNative(bytes)),
  );
  const files = sources.filter((_, i) => !decoded[i]).map(({ bytes }) => bytes);
  const native = world.decodeImages(files, true);
  const results = decoded.map((pixels) => {
    if (!pixels) return native.splice(0, 1)[0];
    const { data, width, height } = pixels;
    return { handle: world.createImage(data, width, height), width, height };
  });
  // Every handle gets an owner before any error is thrown.
  const images = results.map((result) =>
    "error" in result ? result.error : new Image(result.width, result.height)[DECODED](new NativeRef(result.handle)),
  );
  return images.map((image, i) => {
    if (typeof image === "string") throw new Error(`Cannot load ${sources[i].name}: ${image}`);
    return image;
  });
}

function decodeCube(sources: Source[]): CubeImage {
  return joinFaces(new CubeImage(), decode(sources), sources, world.createCubeImage);
}

/**
 * Loads PNG, JPEG, WebP, BMP, TGA and the first frame of a GIF, which it tells apart by content. A photo is turned as
 * its EXIF data says.
 */
export const imageLoader = {
  /** Loads a picture from a file. */
  loadFile(path: string): Image {
    return decode([fileSource("imageLoader.loadFile", "path", path)])[0];
  },

  /** Loads a picture from the bytes of a file. */
  loadMemory(buffer: Bytes): Image {
    return decode([memorySource("imageLoader.loadMemory", "buffer", buffer)])[0];
  },

  /** Loads six files as the faces +X, -X, +Y, -Y, +Z, -Z. */
  loadCubeFromFile(...paths: SixFaces<string>): CubeImage {
    return decodeCube(sixOf("imageLoader.loadCubeFromFile", paths, fileSource));
  },

  /** Loads the bytes of six files as the faces +X, -X, +Y, -Y, +Z, -Z. */
  loadCubeFromMemory(...buffers: SixFaces<Bytes>): CubeImage {
    return decodeCube(sixOf("imageLoader.loadCubeFromMemory", buffers, memorySource));
  },
};
