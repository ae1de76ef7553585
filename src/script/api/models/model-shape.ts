import type { ModelData, NodeData, PrimitiveData, SkinData } from "../../../common/addon/descriptors.js";
import type { Handle } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { type FileMaterial, fileMaterial, type Images } from "../materials/file-material.js";
import { writeTint } from "../materials/tint.js";
import { SURFACE_ROW } from "../scene/node-store.js";

/** One primitive on one node. */
export interface ModelPart extends Pick<PrimitiveData, "material" | "variants"> {
  node: number;
  /** -1 where it is rigid. */
  skin: number;
}

/** A model's geometry, nodes and skins, and the materials that its parts may have. */
export interface ModelShape {
  asset: NativeRef;
  materials: readonly FileMaterial[];
  parts: readonly ModelPart[];
}

/** What a shape lasts by. */
export function heldBy({ asset, materials }: ModelShape): { retain(): unknown; release(): void }[] {
  return [asset, ...materials.map(({ look }) => look)];
}

/** The caller releases it. */
export function createAsset(
  nodes: NodeData[],
  skins: SkinData[],
  parts: readonly (ModelPart & { geometry: Handle })[],
  materials: readonly FileMaterial[],
): NativeRef {
  const surfaces = materials.map(({ tint }) => {
    const row = new Float64Array(SURFACE_ROW);
    writeTint(tint, row, 0);
    return row;
  });
  const dressed = parts.map(({ geometry, node, skin, material }) => {
    const { look, tint } = materials[material];
    return { geometry, node, skin, material: look.handle(tint.opacity < 1), surface: surfaces[material] };
  });
  return new NativeRef(world.createModelAsset(nodes, skins, dressed));
}

/** Makes a shape in steps, and yields each geometry as it is made. All that it makes is added to `held`. */
export function* buildShape(
  data: ModelData,
  images: Images,
  held: { release(): void }[],
): Generator<Handle, ModelShape> {
  const { nodes, meshes, skins } = data;
  const geometries = new Map<string, Handle>();
  const parts: (ModelPart & { geometry: Handle })[] = [];
  for (const [node, { mesh, skin }] of nodes.entries()) {
    if (mesh === undefined) continue;
    for (const [index, { geometry, material, variants }] of meshes[mesh].primitives.entries()) {
      const isSkinned = skin !== undefined && geometry.joints !== undefined;
      const key = `${mesh} ${index} ${isSkinned}`;
      let handle = geometries.get(key);
      if (handle === undefined) {
        const used = isSkinned ? geometry : { ...geometry, joints: undefined, weights: undefined };
        handle = world.createGeometry(used);
        held.push(new NativeRef(handle));
        geometries.set(key, handle);
        yield handle;
      }
      parts.push({ geometry: handle, node, skin: isSkinned ? skin : -1, material, variants });
    }
  }
  const materials = data.materials.map((material) => fileMaterial(material, images));
  for (const { look } of materials) held.push(look);
  const asset = createAsset(nodes, skins, parts, materials);
  held.push(asset);
  return { asset, materials, parts };
}
