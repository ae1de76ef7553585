import type { Handle } from "../../../common/addon/world.js";
import { NODE_LAYOUT } from "../animation/model-pose.js";
import { integer } from "../core/checks.js";
import { world } from "../core/engine.js";
import type { MeshSummary, ModelTemplate } from "./model-template.js";

/** Indices into a model's `meshes`, and into that mesh's `primitives`. */
export interface PrimitiveId {
  mesh_id: number;
  prim_id: number;
}

// The parts of a node follow each other, in the order of its mesh's primitives.

export function primitiveOfPart({ outline, shape: { parts } }: ModelTemplate, part: number): PrimitiveId {
  const { node } = parts[part];
  let first = part;
  while (parts[first - 1]?.node === node) first--;
  return { mesh_id: outline.nodes[node].mesh ?? 0, prim_id: part - first };
}

/** Checks the indices. There is a part for each node that draws the mesh. */
export function partsOfPrimitive(where: string, template: ModelTemplate, { mesh_id, prim_id }: PrimitiveId): number[] {
  const { meshes, nodes } = template.outline;
  const { primitives } = meshes[integer(where, "mesh_id", mesh_id, 0, meshes.length - 1)];
  integer(where, "prim_id", prim_id, 0, primitives.length - 1);
  return template.shape.parts.flatMap(({ node }, part, parts) =>
    nodes[node].mesh === mesh_id && parts[part - 1]?.node !== node ? part + prim_id : [],
  );
}

/** The summaries of a model's meshes, with the weights that it has now. */
export function posedMeshes(model: Handle, { outline: { meshes, nodes } }: ModelTemplate): readonly MeshSummary[] {
  if (meshes.every(({ morphWeights }) => morphWeights.length === 0)) return meshes;
  return meshes.map((summary, index) => {
    const node = summary.morphWeights.length > 0 ? nodes.findIndex(({ mesh }) => mesh === index) : -1;
    if (node < 0) return summary;
    const numbers = new Float32Array(NODE_LAYOUT.weights + nodes[node].weights.length);
    world.readModelNode(model, node, numbers);
    return { ...summary, morphWeights: Array.from(numbers.subarray(NODE_LAYOUT.weights)) };
  });
}
