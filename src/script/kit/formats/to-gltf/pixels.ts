import type { Texture } from "three";
import { AlphaFormat, FloatType, HalfFloatType, SRGBColorSpace } from "three/src/constants.js";
import type { OffscreenCanvas } from "../../../api/globals.js";
import { engine } from "../engine.js";

/** RGBA bytes, row by row. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

/** The `image` of a texture that is still a file, of any kind that `imageLoader` reads. */
export interface EncodedImage {
  encoded: Uint8Array;
  name: string;
}

export const isEncoded = (image: unknown): image is EncodedImage => "encoded" in (image as object);

function decodeImage(bytes: Uint8Array): Pixels {
  const image = engine().imageLoader.loadMemory(bytes);
  const { width, height, data } = image;
  image.dispose();
  return { width, height, data };
}

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  return (bits & 0x8000 ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** Any number of channels of any type, as GL would read them. Colours that three takes for linear become sRGB. */
function readDataTexture(texture: Texture, { width, height, data }: Pixels, isColor: boolean): Pixels {
  const channels = data.length / (width * height);
  if (![1, 2, 3, 4].includes(channels))
    throw new Error(`its ${data.length} numbers do not fit ${width}×${height} pixels`);
  const encodes = isColor && texture.colorSpace !== SRGBColorSpace;
  if (channels === 4 && data.BYTES_PER_ELEMENT === 1 && !encodes) return { width, height, data };

  const full = texture.type === FloatType ? 1 : 256 ** data.BYTES_PER_ELEMENT - 1;
  const rgba = new Uint8ClampedArray(4 * width * height);
  for (let i = 3; i < rgba.length; i += 4) rgba[i] = 255;
  for (let i = 0; i < data.length; i++) {
    const channel = texture.format === AlphaFormat ? 3 : i % channels;
    let value = texture.type === HalfFloatType ? fromHalf(data[i]) : data[i] / full;
    if (encodes && channel < 3) value = value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055;
    rgba[4 * Math.floor(i / channels) + channel] = 255 * value;
  }
  return { width, height, data: rgba };
}

/** Throws where the texture's image is of a kind that cannot be read. */
export function pixelsOf(texture: Texture, isColor = false): Pixels {
  const image = texture.image as Partial<Pixels & Pick<OffscreenCanvas, "getImage">>;
  if (isEncoded(image)) return decodeImage(image.encoded);
  const { width, height, data } = image.getImage?.() ?? image;
  if (!width || !height || !data) throw new Error("its image must be an Image, an OffscreenCanvas or a DataTexture's");
  return "isDataTexture" in texture
    ? readDataTexture(texture, { width, height, data }, isColor)
    : { width, height, data };
}

/** White pixels as large as the largest of `sources`. */
export function whiteAsLargeAs(sources: Pixels[]): Pixels {
  const [width, height] = [Math.max(...sources.map((one) => one.width)), Math.max(...sources.map((one) => one.height))];
  return { width, height, data: new Uint8ClampedArray(4 * width * height).fill(255) };
}

/** Multiplies channel `to` of `target` by channel `from` of `source`, which is stretched to fit. */
export function multiplyChannel(target: Pixels, to: number, source: Pixels, from: number, flips = false): void {
  const { width, height, data } = target;
  for (let y = 0; y < height; y++) {
    const row = Math.floor((((flips ? height - 1 - y : y) + 0.5) * source.height) / height) * source.width;
    for (let x = 0; x < width; x++) {
      data[4 * (y * width + x) + to] *=
        source.data[4 * (row + Math.floor(((x + 0.5) * source.width) / width)) + from] / 255;
    }
  }
}

export function withGreenInverted({ width, height, data }: Pixels): Pixels {
  return { width, height, data: Uint8Array.from(data).map((value, i) => (i % 4 === 1 ? 255 - value : value)) };
}

/** Exporters often name a normal map as a bump map. Heights are grey, and normals mostly blue. */
export function holdsNormals({ data }: Pixels): boolean {
  let blueness = 0;
  for (let i = 0; i < data.length; i += 4) blueness += 2 * data[i + 2] - data[i] - data[i + 1];
  return blueness / (data.length / 4) > 100;
}

/** The normal map of a height map, on which a rise of 1 from one pixel to the next is a slope of `scale`. */
export function normalsOfHeights({ width, height, data }: Pixels, scale: number): Pixels {
  const normals = new Uint8ClampedArray(data.length).fill(255);
  const heightAt = (x: number, y: number) => data[4 * (((y + height) % height) * width + ((x + width) % width))] / 255;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const right = (scale * (heightAt(x - 1, y) - heightAt(x + 1, y))) / 2;
      const up = (scale * (heightAt(x, y + 1) - heightAt(x, y - 1))) / 2;
      const unit = 127.5 / Math.sqrt(right * right + up * up + 1);
      normals[at] = 127.5 + right * unit;
      normals[at + 1] = 127.5 + up * unit;
      normals[at + 2] = 127.5 + unit;
    }
  }
  return { width, height, data: normals };
}
