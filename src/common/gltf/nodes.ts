import type { NodeData, SkinData } from "../addon/descriptors.js";
import { readCamera } from "./cameras.js";
import { readExtras } from "./extras.js";
import type { GltfFile } from "./file.js";
import type { Hierarchy } from "./hierarchy.js";
import type { JsonObject } from "./json.js";
import { fitWeights, type Mesh } from "./meshes.js";
import { readTransform, type Transform } from "./transform.js";

function readWeights(file: GltfFile, node: JsonObject, { restWeights }: Mesh): number[] {
  file.budget.spend(restWeights.length * Float64Array.BYTES_PER_ELEMENT, node);
  return fitWeights(node.has("weights") ? node.numbers("weights") : restWeights, restWeights.length);
}

function readSkinIndex(node: JsonObject, { largestJoint }: Mesh, skins: SkinData[]): number {
  const index = node.index("skin", skins);
  const jointCount = skins[index].joints.length;
  if (largestJoint >= jointCount) {
    node.fail(`has a mesh that uses joint ${largestJoint}, but skins[${index}] has ${jointCount} joints`);
  }
  return index;
}

export function readNodes(file: GltfFile, hierarchy: Hierarchy, meshes: Mesh[], skins: SkinData[]): NodeData[] {
  const added: NodeData[] = [];
  const nodes = hierarchy.nodes.map(({ json: owner, parent, inScene }, place) => {
    const node: NodeData = { name: owner.name, parent, ...readTransform(owner), weights: [] };
    if (!inScene) node.unlisted = true;
    const extras = readExtras(file, owner);
    if (extras) node.extras = extras;
    if (inScene && owner.has("camera"))
      node.camera = file.tolerate("the camera is left out", () => readCamera(file, owner));
    if (inScene && owner.has("mesh")) {
      node.mesh = owner.index("mesh", meshes);
      const mesh = meshes[node.mesh];
      node.weights = readWeights(file, owner, mesh);
      // A skin has no hold on a mesh without joints, which stays where its node puts it.
      if (owner.has("skin") && mesh.largestJoint >= 0) node.skin = readSkinIndex(owner, mesh, skins);
    }
    const drawAsCopies = (transforms: Transform[]) => {
      const { mesh, weights } = node;
      file.budget.spend(transforms.length * weights.length * Float64Array.BYTES_PER_ELEMENT, owner);
      const first = hierarchy.nodes.length + added.length;
      hierarchy.copies.set(
        place,
        Array.from(transforms.keys(), (i) => first + i),
      );
      for (const transform of transforms) added.push({ name: "", parent: place, ...transform, mesh, weights });
      delete node.mesh;
      node.weights = [];
    };
    for (const [extension, json] of file.extensionsOf(owner))
      extension.node?.(json, { file, owner, node, inScene, drawAsCopies });
    return node;
  });
  return nodes.concat(added);
}
