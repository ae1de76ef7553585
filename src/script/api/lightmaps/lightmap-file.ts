import type * as Zlib from "node:zlib";
import { MAX_LIGHTMAP_SIDE } from "../../../common/addon/lightmaps.js";
import { integer } from "../core/checks.js";

// docs/lightmaps.md describes the format.

const MAGIC = [0x89, ...Array.from("GPLIGHT", (letter) => letter.charCodeAt(0))];
const VERSION = 1;
const AT = { version: 8, checksum: 12, width: 16, height: 20, corners: 24, fingerprint: 28 };
const HEADER_BYTES = 32;

export interface LightmapFile {
  width: number;
  height: number;
  fingerprint: number;
  /** RGB9_E5. */
  pixels: Uint32Array;
  /** Empty where the model's own second UV set is meant. */
  layout: Float32Array;
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const zlib = () => require("node:zlib") as typeof Zlib;

export function writeLightmapFile({ width, height, fingerprint, pixels, layout }: LightmapFile): Uint8Array {
  const content = new Uint32Array(pixels.length + layout.length);
  content.set(pixels);
  new Float32Array(content.buffer).set(layout, pixels.length);
  const body = zlib().deflateSync(content);
  const file = new Uint8Array(HEADER_BYTES + body.length);
  const header = new DataView(file.buffer);
  file.set(MAGIC);
  file.set(body, HEADER_BYTES);
  [width, height, layout.length / 2, fingerprint].forEach((word, i) => header.setUint32(AT.width + 4 * i, word, true));
  header.setUint32(AT.version, VERSION, true);
  header.setUint32(AT.checksum, zlib().crc32(file.subarray(AT.width)), true);
  return file;
}

/** Throws unless the file is a whole, sound one, for a model with these corners. */
export function readLightmapFile(file: Uint8Array, model: { corners: number; fingerprint: number }): LightmapFile {
  if (!MAGIC.every((byte, i) => file[i] === byte)) throw new Error("it is not a GamePlayer lightmap");
  if (file.length < HEADER_BYTES) throw new Error("it is cut short in its header");
  const word = (at: number) => new DataView(file.buffer, file.byteOffset).getUint32(at, true);
  if (word(AT.version) !== VERSION) {
    throw new Error(`it is of version ${word(AT.version)}, and this GamePlayer reads version ${VERSION}`);
  }
  if (zlib().crc32(file.subarray(AT.width)) !== word(AT.checksum)) {
    throw new Error("it is damaged or cut short: its checksum does not match");
  }
  const width = integer("its header is faulty", "the width", word(AT.width), 1, MAX_LIGHTMAP_SIDE);
  const height = integer("its header is faulty", "the height", word(AT.height), 1, MAX_LIGHTMAP_SIDE);
  const [corners, fingerprint] = [word(AT.corners), word(AT.fingerprint)];
  if (fingerprint !== model.fingerprint || (corners !== 0 && corners !== model.corners)) {
    throw new Error("it was baked for another model, or the model has changed since; bake it again");
  }
  const length = 4 * width * height + 8 * corners;
  let content: Uint8Array | undefined;
  try {
    content = zlib().inflateSync(file.subarray(HEADER_BYTES), { maxOutputLength: length });
  } catch {
    // Reported below.
  }
  if (content?.length !== length) throw new Error("its content does not fit its header");
  const { buffer } = new Uint8Array(content);
  const pixels = new Uint32Array(buffer, 0, width * height);
  return { width, height, fingerprint, pixels, layout: new Float32Array(buffer, pixels.byteLength) };
}

export function unpackPixels(pixels: Uint32Array): Float32Array {
  const rgb = new Float32Array(3 * pixels.length);
  pixels.forEach((word, i) => {
    const step = 2 ** ((word >>> 27) - 24);
    for (let channel = 0; channel < 3; channel++) rgb[3 * i + channel] = ((word >>> (9 * channel)) & 511) * step;
  });
  return rgb;
}
