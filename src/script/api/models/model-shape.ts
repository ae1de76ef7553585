import type { ModelData, PrimitiveData } from "../../../common/addon/descriptors.js";
import type { Handle, PartData } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";

/** A model's geometry, nodes and skins, and the materials that its parts may have. */
export interface ModelShape {
  asset: NativeRef;
  materials: ModelData["materials"];
  parts: (Omit<PartData, "geometry"> & Pick<PrimitiveData, "material" | "variants">)[];
}

/** Makes a shape in steps, and yields each geometry as it is made. All that it makes is added to `held`. */
export function* buildShape(data: ModelData, held: NativeRef[]): Generator<Handle, ModelShape> {
  const { nodes, meshes, skins, materials } = data;
  const hold = (handle: Handle) => held[held.push(new NativeRef(handle)) - 1];
  const geometries = new Map<string, Handle>();
  const parts: (PartData & ModelShape["parts"][number])[] = [];
  for (const [node, { mesh, skin }] of nodes.entries()) {
    if (mesh === undefined) continue;
    for (const [index, { geometry, material, variants }] of meshes[mesh].primitives.entries()) {
      const isSkinned = skin !== undefined && geometry.joints !== undefined;
      const key = `${mesh} ${index} ${isSkinned}`;
      let handle = geometries.get(key);
      if (handle === undefined) {
        const used = isSkinned ? geometry : { ...geometry, joints: undefined, weights: undefined };
        handle = hold(world.createGeometry(used)).handle;
        geometries.set(key, handle);
        yield handle;
      }
      parts.push({ geometry: handle, node, skin: isSkinned ? skin : -1, material, variants });
    }
  }
  return { asset: hold(world.createModelAsset(nodes, skins, parts)), materials, parts };
}
