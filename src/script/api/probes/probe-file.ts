import type * as Zlib from "node:zlib";
import type { ProbeData } from "../../../common/addon/probes.js";
import { between, integer } from "../core/checks.js";
import { checkLayout, LAYOUT_LENGTH, LEVELS, MAX_PROBES, Y_POWER } from "./layout.js";

// docs/probes.md describes the format.

const MAGIC = [0x89, ...Array.from("GPPROBE", (letter) => letter.charCodeAt(0))];
const VERSION = 1;
const AT = { version: 8, checksum: 12, flags: 16, probes: 20, splits: 24, normalBias: 32, layout: 40 };
const HEADER_BYTES = AT.layout + 8 * LAYOUT_LENGTH;
const RECORD_BYTES = 16;
const NEARNESS_BYTES = 512;
const IS_LOD = 1;
const PER_PRIMITIVE = 2;

export interface ProbeFile extends ProbeData {
  isLod: boolean;
  perPrimitive: boolean;
  normalBias: number;
}

function checksumOf(file: Uint8Array): number {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { crc32 } = require("node:zlib") as typeof Zlib;
  return crc32(file.subarray(AT.flags));
}

const bytesOf = (array: ArrayBufferView) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

export function writeProbeFile(grid: ProbeFile): Uint8Array {
  const { records, nearness, splits } = grid;
  const file = new Uint8Array(HEADER_BYTES + records.byteLength + nearness.byteLength + splits.length);
  const header = new DataView(file.buffer);
  file.set(MAGIC);
  header.setUint32(AT.version, VERSION, true);
  header.setUint32(AT.flags, (grid.isLod ? IS_LOD : 0) | (grid.perPrimitive ? PER_PRIMITIVE : 0), true);
  header.setUint32(AT.probes, records.byteLength / RECORD_BYTES, true);
  header.setUint32(AT.splits, splits.length, true);
  header.setFloat64(AT.normalBias, grid.normalBias, true);
  let end = AT.layout;
  for (const part of [grid.layout, records, nearness, splits]) {
    file.set(bytesOf(part), end);
    end += part.byteLength;
  }
  header.setUint32(AT.checksum, checksumOf(file), true);
  return file;
}

export const isOwnProbeFile = (file: Uint8Array) => MAGIC.every((byte, i) => file[i] === byte);

/** For a file that starts as ours do. Throws if it is not a whole, sound one. It allocates only what the file really holds. */
export function readProbeFile(file: Uint8Array): ProbeFile {
  if (file.length < HEADER_BYTES) throw new Error("it is cut short in its header");
  const header = new DataView(file.buffer, file.byteOffset, HEADER_BYTES);
  const word = (at: number) => header.getUint32(at, true);
  if (word(AT.version) !== VERSION) {
    throw new Error(`it is of version ${word(AT.version)}, and this GamePlayer reads version ${VERSION}`);
  }
  const where = "its header is faulty";
  const probes = integer(where, "the number of probes", word(AT.probes), 1, MAX_PROBES);
  const length = HEADER_BYTES + probes * (RECORD_BYTES + NEARNESS_BYTES) + word(AT.splits);
  if (file.length !== length) {
    throw new Error(`it is ${file.length < length ? "cut short" : "too long"}: ${file.length} bytes, not ${length}`);
  }
  if (checksumOf(file) !== word(AT.checksum)) throw new Error("it is damaged: its checksum does not match");

  let end = AT.layout;
  const take = (bytes: number) => new Uint8Array(file.subarray(end, (end += bytes))).buffer;
  const flags = integer(where, "the flags", word(AT.flags), 0, IS_LOD | PER_PRIMITIVE);
  const isLod = (flags & IS_LOD) !== 0;
  const layout = new Float64Array(take(8 * LAYOUT_LENGTH));
  checkLayout(where, layout);
  if (isLod ? layout[Y_POWER] !== 1 : layout[LEVELS] !== 0) throw new Error(`${where}: it mixes both kinds of grid`);
  return {
    isLod,
    perPrimitive: (flags & PER_PRIMITIVE) !== 0,
    normalBias: between(where, "normalBias", header.getFloat64(AT.normalBias, true), 0),
    layout,
    records: new Uint32Array(take(probes * RECORD_BYTES)),
    nearness: new Uint16Array(take(probes * NEARNESS_BYTES)),
    splits: new Uint8Array(take(word(AT.splits))),
  };
}
