import { Matrix4 } from "three/src/math/Matrix4.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { Vector3 } from "three/src/math/Vector3.js";

import type { NodeData } from "../addon/descriptors.js";
import type { JsonObject } from "./json.js";

export type Transform = Pick<NodeData, "translation" | "rotation" | "scale">;

function toRotation(quaternion: Quaternion): Transform["rotation"] {
  const { x, y, z, w } = quaternion.normalize();
  return [x, y, z, w];
}

/** Gives each axis of no length a direction that makes the three a right-handed frame. */
function completeFrame(axes: Vector3[]): void {
  const isMissing = (axis: Vector3) => axis.lengthSq() === 0;
  if (axes.every(isMissing)) axes[0].set(1, 0, 0);
  axes.forEach((axis, i) => {
    if (!isMissing(axis)) return;
    const [next, last] = [axes[(i + 1) % 3], axes[(i + 2) % 3]];
    axis.crossVectors(next, last);
    if (isMissing(axis)) {
      const known = isMissing(next) ? last : next;
      axis.crossVectors(known, Math.abs(known.z) < 0.9 ? new Vector3(0, 0, 1) : new Vector3(0, 1, 0));
    }
    axis.normalize();
  });
}

// Matrix4.decompose loses the scale of a flattened node, which is how some files hide a part.
function decompose(elements: number[]): Transform {
  const axes = [0, 4, 8].map((offset) => new Vector3().fromArray(elements, offset));
  const scale: Transform["scale"] = [axes[0].length(), axes[1].length(), axes[2].length()];
  if (new Vector3().crossVectors(axes[0], axes[1]).dot(axes[2]) < 0) scale[0] = -scale[0];
  axes.forEach((axis, i) => axis.divideScalar(scale[i] || 1));
  completeFrame(axes);
  const rotation = new Quaternion().setFromRotationMatrix(new Matrix4().makeBasis(axes[0], axes[1], axes[2]));
  return { translation: [elements[12], elements[13], elements[14]], rotation: toRotation(rotation), scale };
}

export function readTransform(node: JsonObject): Transform {
  if (node.has("matrix")) return decompose(node.vector("matrix", 16));
  return {
    translation: node.vector("translation", 3, [0, 0, 0]),
    rotation: toRotation(new Quaternion(...node.vector("rotation", 4, [0, 0, 0, 1]))),
    scale: node.vector("scale", 3, [1, 1, 1]),
  };
}
