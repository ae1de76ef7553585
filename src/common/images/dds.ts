import type { BlockFormat } from "../addon/texels.js";
import { checkKind } from "../disk/file-kinds.js";
import { blockBytes, type Blocks } from "./blocks/decode.js";
import { ImageReader, type Pixels } from "./pixels.js";

const MAGIC = 0x20534444;
/** As for a Radiance file. */
const MOST_HDR_PIXELS = 2 ** 27;
const Flag = { alpha: 1, alphaOnly: 2, fourCc: 4, rgb: 0x40, grey: 0x20000 };
const CUBE_OR_VOLUME = 0x200200;
const DX10_CUBE = 4;
const DX10_VOLUME = 4;

/** Pixels of whole bytes, and which bits hold red, green, blue and alpha. */
interface Packing {
  bits: number;
  masks: number[];
}
type Format = Pick<Blocks, "format" | "isSigned"> | Packing;

const blocksOf = (format: BlockFormat, isSigned = false): Format => ({ format, isSigned });

function formatOfFourCc(code: string): Format | undefined {
  // prettier-ignore
  const formats: Record<string, BlockFormat | undefined> = {
    DXT1: "BC1", DXT3: "BC2", DXT5: "BC3", ATI1: "BC4", BC4U: "BC4", BC4S: "BC4", ATI2: "BC5", BC5U: "BC5", BC5S: "BC5",
  };
  return formats[code] && blocksOf(formats[code], code.endsWith("S"));
}

/** DXGI lists each format three times: typeless, plain, and then sRGB or signed. */
function formatOfDxgi(number: number): Format | undefined {
  const firsts = { BC1: 70, BC2: 73, BC3: 76, BC4: 79, BC5: 82, BC6H: 94, BC7: 97 };
  for (const [format, first] of Object.entries(firsts) as [BlockFormat, number][]) {
    if (number >= first && number <= first + 2) return blocksOf(format, [81, 84, 96].includes(number));
  }
  if ([27, 28, 29].includes(number)) return { bits: 32, masks: [0xff, 0xff00, 0xff0000, 0xff000000] };
  if ([87, 90, 91].includes(number)) return { bits: 32, masks: [0xff0000, 0xff00, 0xff, 0xff000000] };
  if ([88, 92, 93].includes(number)) return { bits: 32, masks: [0xff0000, 0xff00, 0xff, 0] };
  return undefined;
}

/** Leaves the reader at the pixels. */
function readFormat(reader: ImageReader): Format {
  reader.at = 80;
  const flags = reader.u32();
  const code = String.fromCharCode(reader.u8(), reader.u8(), reader.u8(), reader.u8());
  const [bits, red, green, blue, alpha, , shape] = Array.from({ length: 10 }, () => reader.u32());
  const refuseLayers = () => reader.unsupported("the faces of a cube, or layers");
  if (shape & CUBE_OR_VOLUME) refuseLayers();
  if (flags & Flag.fourCc && code === "DX10") {
    const [number, dimension, kind, layers] = Array.from({ length: 5 }, () => reader.u32());
    if (dimension === DX10_VOLUME || kind & DX10_CUBE || layers > 1) refuseLayers();
    return formatOfDxgi(number) ?? reader.unsupported(`the DXGI format ${number}`);
  }
  if (flags & Flag.fourCc) {
    return formatOfFourCc(code) ?? reader.unsupported(`the format ${/^\w{4}$/.test(code) ? code : code.charCodeAt(0)}`);
  }
  if (!(flags & (Flag.rgb | Flag.grey | Flag.alphaOnly)) || ![8, 16, 24, 32].includes(bits)) {
    reader.unsupported("pixels that are neither RGB nor grey of up to 32 bits");
  }
  const colors = flags & Flag.grey ? [red, red, red] : [red, green, blue];
  return { bits, masks: [...colors, flags & (Flag.alpha | Flag.alphaOnly) ? alpha : 0] };
}

function unpack(reader: ImageReader, { bits, masks }: Packing, width: number, height: number): Pixels {
  const [size, { bytes }] = [bits / 8, reader];
  const start = reader.take(width * height * size);
  const data = new Uint8Array(width * height * 4);
  const scales = masks.map((mask) => (mask === 0 ? 0 : 255 / mask));
  for (let i = 0; i < width * height; i++) {
    let value = 0;
    for (let byte = 0; byte < size; byte++) value |= bytes[start + i * size + byte] << (8 * byte);
    for (let channel = 0; channel < 4; channel++) {
      data[4 * i + channel] = ((value & masks[channel]) >>> 0) * scales[channel] + 0.5;
    }
    if (masks[3] === 0) data[4 * i + 3] = 255;
  }
  return { width, height, data };
}

/** The blocks of a compressed file, as a view of it, or else the pixels of its largest level. */
export function readDds(bytes: Uint8Array): Blocks | Pixels {
  checkKind(bytes, "dds");
  const reader = new ImageReader(bytes, "DDS");
  if (bytes.length < 4 || reader.u32() !== MAGIC) throw new Error("it is not a DDS texture");
  const [, , height, width, , , statedLevels] = Array.from({ length: 7 }, () => reader.u32());
  reader.checkSize(width, height, Infinity);
  const format = readFormat(reader);
  if ("masks" in format) return unpack(reader, format, width, height);
  if (format.format === "BC6H" && width * height > MOST_HDR_PIXELS) {
    throw new Error(`the image is ${width}x${height} pixels; one of BC6H may have ${MOST_HDR_PIXELS} in all`);
  }
  const levels = Math.min(Math.max(statedLevels, 1), 32 - Math.clz32(Math.max(width, height)));
  const blocksAlong = (side: number, level: number) => Math.ceil(Math.max(side >> level, 1) / 4);
  const start = reader.at;
  for (let level = 0; level < levels; level++) {
    reader.take(blocksAlong(width, level) * blocksAlong(height, level) * blockBytes(format.format));
  }
  return { ...format, width, height, levels, bytes: bytes.subarray(start, reader.at) };
}
