import type * as Draco from "draco3d";

import { COMPONENT_TYPES, type NumberArray, UNSIGNED_INT } from "../elements.js";
import { Decoder, emscripten } from "../../wasm.js";

/** Draco's names for glTF's component types. */
const DATA_TYPES = {
  5120: "DT_INT8",
  5121: "DT_UINT8",
  5122: "DT_INT16",
  5123: "DT_UINT16",
  5125: "DT_UINT32",
  5126: "DT_FLOAT32",
} as const;

export type DracoComponentType = keyof typeof DATA_TYPES;
export const DRACO_COMPONENT_TYPES = Object.keys(DATA_TYPES).map(Number) as DracoComponentType[];

const GEOMETRY_KIND_OFFSET = 7;
const POINT_CLOUD = 0;

export interface DracoRequest {
  bytes: Uint8Array;
  attributes: { id: number; componentType: DracoComponentType }[];
  heapLimit: number;
  /** Is told the size of each array before it is made, and may throw. */
  reserve(bytes: number): void;
}

export interface DracoGeometry {
  /** In the order of the request. */
  attributes: NumberArray[];
  /** A list of triangles; absent for a point cloud. */
  indices?: Uint32Array;
}

/** What the package's types leave out. */
interface ArrayDecoder extends Draco.Decoder {
  DecodeArrayToMesh(bytes: Uint8Array, length: number, mesh: Draco.Mesh): Draco.Status;
  DecodeArrayToPointCloud(bytes: Uint8Array, length: number, cloud: Draco.PointCloud): Draco.Status;
}

// The build in the draco3d package, whose types these are, cannot be started synchronously.
const FOLDER = "three/examples/jsm/libs/draco";
const decoders = new Decoder(
  emscripten<Draco.DecoderModule>(`${FOLDER}/draco_wasm_wrapper.js`, `${FOLDER}/draco_decoder.wasm`),
);

function decodeWith(draco: Draco.DecoderModule, request: DracoRequest): DracoGeometry {
  const { bytes } = request;
  const decoder = new draco.Decoder() as ArrayDecoder;
  const mesh = new draco.Mesh();
  const isCloud = bytes[GEOMETRY_KIND_OFFSET] === POINT_CLOUD;
  const status = decoder[isCloud ? "DecodeArrayToPointCloud" : "DecodeArrayToMesh"](bytes, bytes.length, mesh);
  if (!status.ok()) throw new Error(status.error_msg());

  const copyOut = (componentType: number, length: number, fill: (size: number, address: number) => unknown) => {
    const { array, size } = COMPONENT_TYPES[componentType];
    const byteLength = length * size;
    request.reserve(byteLength);
    const address = draco._malloc(byteLength) >>> 0;
    if (address === 0) throw new Error("it needs too much memory");
    if (!fill(byteLength, address)) throw new Error("its values do not fit their accessor's component type");
    const values = new array(draco.HEAPU8.buffer.slice(address, address + byteLength), 0, length);
    draco._free(address);
    return values;
  };

  const attributes = request.attributes.map(({ id, componentType }) => {
    const attribute = decoder.GetAttributeByUniqueId(mesh, id);
    if (!("ptr" in attribute && attribute.ptr)) throw new Error(`it has no attribute with the id ${id}`);
    return copyOut(componentType, mesh.num_points() * attribute.num_components(), (size, address) =>
      decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco[DATA_TYPES[componentType]], size, address),
    );
  });
  const indices = isCloud
    ? undefined
    : copyOut(UNSIGNED_INT, mesh.num_faces() * 3, (size, address) =>
        decoder.GetTrianglesUInt32Array(mesh, size, address),
      );
  // After a failure nothing needs freeing, since the whole heap is thrown away.
  draco.destroy(mesh);
  draco.destroy(decoder);
  return { attributes, indices: indices as Uint32Array | undefined };
}

export function decodeDraco(request: DracoRequest): DracoGeometry {
  return decoders.use(request.heapLimit, (draco) => decodeWith(draco, request));
}
