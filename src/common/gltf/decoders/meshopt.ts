import type { MeshoptDecoder } from "meshoptimizer/decoder";

import { Decoder, runScript, synchronousWebAssembly } from "../../wasm.js";

export interface MeshoptStream {
  bytes: Uint8Array;
  count: number;
  stride: number;
  mode: string;
  filter: string;
}

const meshopt = new Decoder((instantiate) =>
  runScript<typeof MeshoptDecoder>("meshoptimizer/decoder.cjs", { WebAssembly: synchronousWebAssembly(instantiate) }),
);

/** The caller answers for the size: the decoder allocates the input and the output, and nothing else. */
export function decodeMeshopt({ bytes, count, stride, mode, filter }: MeshoptStream): Uint8Array {
  const target = new Uint8Array(count * stride);
  meshopt.use(Infinity, (decoder) => decoder.decodeGltfBuffer(target, count, stride, bytes, mode, filter));
  return target;
}
