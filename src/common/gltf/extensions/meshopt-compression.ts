import { decodeMeshopt } from "../decoders/meshopt.js";
import type { Extension } from "../extension.js";
import type { JsonObject } from "../json.js";

const MODES = ["ATTRIBUTES", "TRIANGLES", "INDICES"] as const;
const FILTERS = ["NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", "COLOR"] as const;

const INDEX_STRIDES = [2, 4];
const FILTER_STRIDES: Partial<Record<(typeof FILTERS)[number], number[]>> = {
  OCTAHEDRAL: [4, 8],
  QUATERNION: [8],
  COLOR: [4, 8],
};
const MAX_STRIDE = 256;

/** The decoder takes these rules on trust. */
function readLayout(json: JsonObject) {
  const mode = json.oneOf("mode", MODES);
  const filter = json.oneOf("filter", mode === "ATTRIBUTES" ? FILTERS : (["NONE"] as const), "NONE");
  const strides = mode === "ATTRIBUTES" ? FILTER_STRIDES[filter] : INDEX_STRIDES;
  const stride = strides ? json.oneOf("byteStride", strides) : json.integer("byteStride");
  if (!strides && (stride === 0 || stride % 4 !== 0 || stride > MAX_STRIDE)) {
    json.failAt("byteStride", `must be a multiple of 4 from 4 to ${MAX_STRIDE}, not ${stride}`);
  }
  const count = json.integer("count");
  if (mode === "TRIANGLES" && count % 3 !== 0) json.failAt("count", `must be a multiple of 3, not ${count}`);
  return { mode, filter, stride, count };
}

/** The view's own buffer is only a fallback for other readers, and is never loaded. */
const bufferView: Extension["bufferView"] = (json, { file }) => {
  const layout = readLayout(json);
  const bytes = file.rangeBytes(json);
  file.budget.spend(layout.count * layout.stride, json);
  return json.decoding(() => decodeMeshopt({ bytes, ...layout }));
};

export const khrMeshoptCompression: Extension = { name: "KHR_meshopt_compression", bufferView };
export const extMeshoptCompression: Extension = { name: "EXT_meshopt_compression", bufferView };
