import type { ForeignProbeData } from "../../../common/addon/probes.js";
import { integer } from "../core/checks.js";
import { checkLayout, countDivisions, DIVISIONS, LAYOUT_LENGTH, LEVELS, MAX_PROBES, Y_POWER } from "./layout.js";

// Three.V8's two layouts, which docs/probes.md describes.

const MAX_MAP_SIDE = 64;
const MAX_MAPS_ACROSS = 1024;

function readLayout(file: Uint8Array, isLod: boolean): ForeignProbeData {
  const where = "its header is faulty";
  let end = isLod ? 60 : 52;
  if (file.length < end) throw new Error("it is cut short in its header");
  const header = new DataView(file.buffer, file.byteOffset, end);
  const int = (index: number) => header.getInt32(4 * index, true);
  const float = (index: number) => header.getFloat32(4 * index, true);
  const layout = new Float64Array(LAYOUT_LENGTH).map((_, i) => (i < DIVISIONS ? float(i) : int(i)));
  layout[LEVELS] = isLod ? int(9) : 0;
  layout[Y_POWER] = isLod ? 1 : float(9);
  checkLayout(where, layout);
  const roots = countDivisions(layout);
  const probes = isLod ? integer(where, "the number of probes", int(10), 1, MAX_PROBES) : roots;
  const nodes = isLod ? integer(where, "the number of indices", int(11), roots, 2 * MAX_PROBES) : 0;
  const mapSide = integer(where, "visRes", int(end / 4 - 3), 1, MAX_MAP_SIDE);
  const mapsAcross = integer(where, "packSize", int(end / 4 - 2), Math.ceil(Math.sqrt(probes)), MAX_MAPS_ACROSS);
  const side = mapsAcross * (mapSide + 2);
  integer(where, "packRes", int(end / 4 - 1), side, side);

  const rowBytes = probes * (isLod ? 160 : 144);
  const length = end + rowBytes + 4 * nodes + 4 * side ** 2;
  if (file.length !== length) {
    throw new Error(`it is ${file.length < length ? "cut short" : "too long"}: ${file.length} bytes, not ${length}`);
  }
  const take = (bytes: number) => new Uint8Array(file.subarray(end, (end += bytes))).buffer;
  const rows = new Float32Array(take(rowBytes));
  const tree = new Uint32Array(take(4 * nodes));
  return { layout, rows, tree, visibility: new Uint32Array(take(4 * side ** 2)), mapSide, mapsAcross };
}

/** Nothing marks these files, so one that is not of the expected kind is tried as the other. */
export function readForeignFile(file: Uint8Array, isLod: boolean): ForeignProbeData & { isLod: boolean } {
  try {
    return { ...readLayout(file, isLod), isLod };
  } catch (cause) {
    try {
      return { ...readLayout(file, !isLod), isLod: !isLod };
    } catch {
      throw new Error(`it is not a GamePlayer probe grid, and as one of Three.V8's ${(cause as Error).message}`, {
        cause,
      });
    }
  }
}
