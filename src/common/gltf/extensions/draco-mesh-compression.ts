import { decodeDraco, DRACO_COMPONENT_TYPES, type DracoGeometry } from "../decoders/draco.js";
import type { Extension } from "../extension.js";
import type { GltfFile } from "../file.js";
import { memo } from "../memo.js";

const decodedByFile = new WeakMap<GltfFile, Map<string, DracoGeometry>>();

export const dracoMeshCompression: Extension = {
  name: "KHR_draco_mesh_compression",

  beforePrimitive(json, { file, owner }) {
    const { accessors, budget } = file;
    const ids = json.object("attributes");
    const declared = owner.object("attributes");
    const wanted = ids
      .keys()
      .filter((name) => declared.has(name))
      .map((name) => {
        const accessor = declared.follow(name, accessors.list);
        const componentType = accessor.oneOf("componentType", DRACO_COMPONENT_TYPES);
        return { accessor, id: ids.integer(name), componentType };
      });
    const view = json.follow("bufferView", file.bufferViews);

    // Primitives that differ only in their material share one decoding.
    const key = [view.path, ...wanted.map(({ id, componentType }) => `${id}:${componentType}`)].join();
    const decoded = decodedByFile.get(file) ?? new Map<string, DracoGeometry>();
    decodedByFile.set(file, decoded);
    const { attributes, indices } = memo(decoded, key, () => {
      const bytes = file.viewBytes(view);
      const reserve = (size: number) => budget.spend(size, json);
      return json.decoding(() => decodeDraco({ bytes, attributes: wanted, heapLimit: budget.limit, reserve }));
    });
    wanted.forEach(({ accessor }, i) => accessors.supply(accessor, attributes[i]));
    if (indices) file.decodedTriangles.set(owner, indices);
  },
};
