import type { SkinData } from "../addon/descriptors.js";
import type { GltfFile } from "./file.js";
import type { Hierarchy } from "./hierarchy.js";
import type { JsonObject } from "./json.js";

const MAX_JOINTS = 2 ** 16;

function readInverseBindMatrices(file: GltfFile, skin: JsonObject, jointCount: number): Float32Array {
  const key = "inverseBindMatrices";
  if (!skin.has(key)) return new Float32Array(jointCount * 16).map((_, i) => ((i % 16) % 5 === 0 ? 1 : 0));
  const { values, count } = file.accessors.floats(skin, key, ["MAT4"]);
  if (count < jointCount) skin.failAt(key, `has ${count} matrices for ${jointCount} joints`);
  return values.subarray(0, jointCount * 16);
}

export function readSkins(file: GltfFile, { places }: Hierarchy): SkinData[] {
  return file.json.objects("skins").map((skin) => {
    const joints = skin.indices("joints", places).map((node) => places[node]);
    if (joints.length === 0) skin.failAt("joints", "must list at least one node");
    if (joints.length > MAX_JOINTS) skin.failAt("joints", `lists ${joints.length}; the limit is ${MAX_JOINTS} joints`);
    return { joints, inverseBindMatrices: readInverseBindMatrices(file, skin, joints.length) };
  });
}
