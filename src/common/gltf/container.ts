import { decodeJsonText } from "../disk/decode-text.js";
import { describeKind, kindOf } from "../disk/file-kinds.js";
import { GltfError, JsonObject, messageOf } from "./json.js";

const GLB_HEADER_SIZE = 12;
const CHUNK_HEADER_SIZE = 8;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

type Warn = (message: string) => void;

export interface Container {
  json: JsonObject;
  /** A .glb's binary chunk. */
  binary?: Uint8Array;
}

function opening(bytes: Uint8Array, length: number): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}

function refuseVersion(version: string): never {
  throw new GltfError(`it is a glTF ${version} file; only glTF 2.0 is supported`);
}

function checkVersion(json: JsonObject): void {
  // `asset` was optional in glTF 1.0, whose collections were objects keyed by name.
  if (!json.has("asset") && json.has("meshes") && !Array.isArray(json.raw("meshes"))) refuseVersion("1.0");
  if (!json.has("asset")) throw new GltfError('it is JSON but not glTF: it has no "asset"');
  const asset = json.object("asset");
  const versionAt = (key: string) => {
    const value = asset.raw(key);
    return typeof value === "number" ? value.toFixed(1) : asset.string(key);
  };
  if (Number.parseInt(versionAt("version")) !== 2) refuseVersion(versionAt("version"));
  if (asset.has("minVersion") && Number.parseFloat(versionAt("minVersion")) > 2) {
    asset.failAt("minVersion", `asks for glTF ${versionAt("minVersion")}; only version 2.0 is supported`);
  }
}

function parseJson(bytes: Uint8Array, warn: Warn): JsonObject {
  const text = decodeJsonText(bytes, warn);
  if (!/^\s*\{/.test(text)) {
    const kind = kindOf(bytes);
    throw new GltfError(
      kind ? `it is not glTF but ${describeKind(kind, "model")}` : "it is not glTF: neither a .glb nor a JSON object",
    );
  }
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new GltfError(`its JSON is damaged: ${messageOf(error)}`);
  }
  const json = new JsonObject(value, "");
  checkVersion(json);
  return json;
}

function parseGlb(bytes: Uint8Array, warn: Warn): Container {
  if (bytes.length < GLB_HEADER_SIZE) throw new GltfError("it is truncated within the .glb header");
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = words.getUint32(4, true);
  if (version !== 2) refuseVersion(`${version}.0`);
  const length = words.getUint32(8, true);
  if (length > bytes.length) {
    throw new GltfError(`it is truncated: the .glb header gives ${length} bytes, but there are ${bytes.length}`);
  }

  let json: Uint8Array | undefined;
  let binary: Uint8Array | undefined;
  for (let at = GLB_HEADER_SIZE; at + CHUNK_HEADER_SIZE <= length;) {
    const start = at + CHUNK_HEADER_SIZE;
    const end = start + words.getUint32(at, true);
    if (end > bytes.length) throw new GltfError(`the .glb chunk at byte ${at} runs past the end of the file`);
    const type = words.getUint32(at + 4, true);
    if (type === JSON_CHUNK) json ??= bytes.subarray(start, end);
    if (type === BINARY_CHUNK) binary ??= bytes.subarray(start, end);
    at = end;
  }
  if (!json) throw new GltfError("the .glb has no JSON chunk");
  return { json: parseJson(json, warn), binary };
}

/** Opens a .glb or a .gltf, told apart by content, and checks its version. */
export function openContainer(bytes: Uint8Array, warn: Warn = () => {}): Container {
  if (bytes.length === 0) throw new GltfError("it is empty");
  return opening(bytes, 4) === "glTF" ? parseGlb(bytes, warn) : { json: parseJson(bytes, warn) };
}
