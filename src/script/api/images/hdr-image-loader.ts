import { explainingFailure } from "../../../common/disk/errors.js";
import { checkKind } from "../../../common/disk/file-kinds.js";
import type { Bytes } from "../core/checks.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { fileSource, memorySource, sixOf, type Source } from "../files/sources.js";
import { HDRCubeImage } from "./cube-image.js";
import { HDRImage } from "./hdr-image.js";
import { DECODED } from "./image.js";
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

/** Loads Radiance .hdr files. */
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
};
