import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { NativeRef, withRefs } from "../core/native-ref.js";
import { readVector, type Vector3Like } from "../core/vectors.js";
import { type CubeImage, HDRCubeImage, SET_FACES } from "./cube-image.js";
import { HDRImage } from "./hdr-image.js";
import { DECODED, Image } from "./image.js";

/** What the bytes 0 and 255 of a picture's channels stand for. */
export interface ImageRange {
  low: Vector3Like;
  high: Vector3Like;
}

/** As for a Radiance file. */
const MAX_PIXELS = 16384 * 8192;

function floatsFor(where: string, pixels: number): Float32Array {
  return new Float32Array(3 * check.integer(where, "the number of pixels", pixels, 1, MAX_PIXELS));
}

function fromRgbmBytes(where: string, bytes: Uint8Array, width: number, height: number, rate: number): NativeRef {
  const rgb = floatsFor(where, width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const scale = (bytes[4 * pixel + 3] * rate) / 255 ** 2;
    for (let channel = 0; channel < 3; channel++) rgb[3 * pixel + channel] = bytes[4 * pixel + channel] * scale;
  }
  return new NativeRef(world.createFloatImage(rgb, width, height));
}

export function imageFromRgbm(where: string, { data, width, height }: Image, rate: number): HDRImage {
  return new HDRImage()[DECODED](fromRgbmBytes(where, data, width, height, rate), width, height);
}

export function cubeFromRgbm(where: string, cube: CubeImage, rate: number): HDRCubeImage {
  return withRefs((hold) => {
    const side = cube.width;
    const bytes = new Uint8Array(4 * side * side);
    const faces = Array.from({ length: 6 }, (_, face) => {
      world.readCubeFace(cube[HANDLE], face, bytes);
      return hold(fromRgbmBytes(where, bytes, side, side, rate));
    });
    return new HDRCubeImage()[SET_FACES](world.createHdrCubeImage(faces), side);
  });
}

export function sumOfImages(where: string, images: readonly Image[], ranges: readonly ImageRange[]): HDRImage {
  const count = check.integer(where, "the number of images", check.list(where, "images", images).length, 1, 256);
  if (check.list(where, "ranges", ranges).length !== count) {
    throw check.outOfRange(where, "the number of ranges", `that of the images, ${count}`, ranges.length);
  }
  const { width, height } = check.instance(where, "images[0]", images[0], Image);
  const rgb = floatsFor(where, width * height);
  for (let i = 0; i < count; i++) {
    const range = check.record(where, `ranges[${i}]`, ranges[i]);
    const low = readVector(where, `ranges[${i}].low`, range.low).toArray();
    const high = readVector(where, `ranges[${i}].high`, range.high).toArray();
    const image = check.instance(where, `images[${i}]`, images[i], Image);
    if (image.width !== width || image.height !== height) {
      throw new RangeError(
        `${where}: images[${i}] is ${image.width}×${image.height}, but the first is ${width}×${height}`,
      );
    }
    const { data } = image;
    for (let pixel = 0; pixel < width * height; pixel++) {
      for (let k = 0; k < 3; k++) rgb[3 * pixel + k] += (data[4 * pixel + k] / 255) * (high[k] - low[k]) + low[k];
    }
  }
  // Lossy pictures of differences may sum to a little less than nothing.
  for (let i = 0; i < rgb.length; i++) rgb[i] = rgb[i] > 0 ? Math.min(rgb[i], 1e30) : 0;
  return new HDRImage()[DECODED](new NativeRef(world.createFloatImage(rgb, width, height)), width, height);
}
