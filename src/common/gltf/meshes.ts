import type { MeshData, PrimitiveData } from "../addon/descriptors.js";
import type { GltfFile } from "./file.js";
import { GeometryReader } from "./geometry.js";
import type { JsonObject } from "./json.js";
import type { Materials } from "./materials.js";

export interface Mesh {
  data: MeshData;
  /** One for each morph target. */
  restWeights: number[];
  /** -1 where no primitive has joints. */
  largestJoint: number;
}

/** `weights`, cut or filled with zeros to `count`. */
export function fitWeights(weights: number[], count: number): number[] {
  return Array.from({ length: count }, (_, i) => weights[i] ?? 0);
}

/** They are no part of glTF, but exporters agree on where they go. */
function readMorphNames(mesh: JsonObject): string[] {
  const names = (mesh.raw("extras") as { targetNames?: unknown } | undefined)?.targetNames;
  return Array.isArray(names) ? names.map((name) => (typeof name === "string" ? name : "")) : [];
}

/** A mesh's name and weights, without its geometry. */
export function outlineMesh(json: JsonObject): Mesh {
  const targetCount = json
    .objects("primitives")
    .reduce((most, primitive) => Math.max(most, primitive.objects("targets").length), 0);
  return {
    data: { name: json.name, primitives: [], morphNames: readMorphNames(json) },
    restWeights: fitWeights(json.numbers("weights"), targetCount),
    largestJoint: -1,
  };
}

export function readMeshes(file: GltfFile, materials: Materials): Mesh[] {
  const geometries = new GeometryReader(file);
  return file.json.objects("meshes").map((meshJson) => {
    const mesh = outlineMesh(meshJson);
    for (const owner of meshJson.objects("primitives")) {
      const extensions = file.extensionsOf(owner);
      for (const [extension, json] of extensions) extension.beforePrimitive?.(json, { file, owner });

      const material = materials.indexFor(owner);
      const geometry = geometries.read(owner, materials.uvSources[material], mesh.restWeights.length);
      if (!geometry) {
        file.warn(`${owner.path} has nothing to draw and is left out`);
        continue;
      }
      const primitive: PrimitiveData = { geometry: geometry.data, material };
      for (const [extension, json] of extensions) extension.primitive?.(json, { file, owner, primitive });
      mesh.data.primitives.push(primitive);
      mesh.largestJoint = Math.max(mesh.largestJoint, geometry.largestJoint);
    }
    return mesh;
  });
}
