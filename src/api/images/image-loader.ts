import type { Bytes } from "../core/checks.js";
import { world } from "../core/engine.js";
import { NativeRef, withRefs } from "../core/native-ref.js";
import { fileSource, memorySource, sixSources, type Source } from "../files/sources.js";
import { CubeImage, SET_FACES } from "./cube-image.js";
import { DECODED, Image } from "./image.js";
import { TEXTURE } from "./texture-source.js";

function decode(sources: Source[]): Image[] {
  const results = world.decodeImages(
    sources.map(({ bytes }) => bytes),
    true,
  );
  // Every handle gets an owner before any error is thrown.
  const images = results.map((result) =>
    "error" in result ? result.error : new Image(result.width, result.height)[DECODED](new NativeRef(result.handle)),
  );
  return images.map((image, i) => {
    if (typeof image === "string") throw new Error(`Cannot load ${sources[i].name}: ${image}`);
    return image;
  });
}

/** Throws unless the faces are square and of one size, which it returns. */
export function cubeSideOf(faces: { width: number; height: number }[], sources: Source[]): number {
  const side = faces[0].width;
  faces.forEach(({ width, height }, i) => {
    if (width === side && height === side) return;
    throw new Error(`Cannot load ${sources[i].name}: it is ${width}×${height}, but each face must be ${side}×${side}`);
  });
  return side;
}

function decodeCube(sources: Source[]): CubeImage {
  const faces = decode(sources);
  const side = cubeSideOf(faces, sources);
  const cube = withRefs((hold) => world.createCubeImage(faces.map((face) => hold(face[TEXTURE]()))));
  for (const face of faces) face.dispose();
  return new CubeImage()[SET_FACES](cube, side);
}

/** +X, -X, +Y, -Y, +Z, -Z. */
export type SixFaces<T> = [T, T, T, T, T, T] | T[] | [readonly T[]];

/** Loads PNG, JPEG and WebP, which it tells apart by content. A photo is turned as its EXIF data says. */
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
    return decodeCube(sixSources("imageLoader.loadCubeFromFile", paths, fileSource));
  },

  /** Loads the bytes of six files as the faces +X, -X, +Y, -Y, +Z, -Z. */
  loadCubeFromMemory(...buffers: SixFaces<Bytes>): CubeImage {
    return decodeCube(sixSources("imageLoader.loadCubeFromMemory", buffers, memorySource));
  },
};
