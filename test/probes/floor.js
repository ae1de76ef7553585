import { GltfBuilder } from "../support/gltf-builder.js";

const SQUARE = [0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1];

/** A white, matte floor from -2 to 2 that faces the camera, of `across`² nodes that share one mesh. */
export function floorFile({ across = 1, hasUvs = false, extras, material } = {}) {
  const extensions = { KHR_materials_specular: { specularFactor: 0 } };
  const file = new GltfBuilder({
    materials: [{ pbrMetallicRoughness: { metallicFactor: 0 }, extensions, ...material }],
  });
  const side = 4 / across;
  const attributes = {
    POSITION: file.accessor(
      "VEC3",
      SQUARE.flatMap((at, i) => (i % 2 ? [at * side, 0] : at * side)),
    ),
  };
  if (hasUvs)
    attributes.TEXCOORD_1 = file.accessor(
      "VEC2",
      SQUARE.map((at) => 0.1 + 0.8 * at),
    );
  const mesh = file.add("meshes", { primitives: [{ attributes, material: 0 }] });
  const nodes = Array.from({ length: across ** 2 }, (_, i) =>
    file.add("nodes", { mesh, translation: [(i % across) * side - 2, Math.floor(i / across) * side - 2, 0] }),
  );
  file.add("scenes", { nodes, extras });
  return file.glb();
}
