import { dirname, join } from "node:path";
import { decodeJsonText } from "../../../common/disk/decode-text.js";
import { findFile, readRegularFile } from "../../../common/disk/find-file.js";

const GLB_JSON_LENGTH_AT = 12;
const GLB_JSON_AT = 20;

function jsonOf(bytes: Uint8Array): string {
  // The loader gives the warnings.
  const decode = (json: Uint8Array) => decodeJsonText(json, () => {});
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== "glTF") return decode(bytes);
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(GLB_JSON_LENGTH_AT, true);
  return decode(bytes.subarray(GLB_JSON_AT, GLB_JSON_AT + length));
}

function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** The buffers and images that a glTF file keeps beside it, present or not. None for any other or a broken file. */
export function filesBesideModel(file: string): string[] {
  if (!/\.(gltf|glb)$/i.test(file)) return [];
  try {
    const { buffers = [], images = [] } = JSON.parse(jsonOf(readRegularFile(file))) as Record<
      string,
      { uri?: string }[]
    >;
    return [...buffers, ...images]
      .flatMap(({ uri }) => (uri && !/^data:/i.test(uri) ? [unescaped(uri)] : []))
      .map((path) => findFile(dirname(file), path) ?? join(dirname(file), path));
  } catch {
    // The loader says what is wrong with it.
    return [];
  }
}
