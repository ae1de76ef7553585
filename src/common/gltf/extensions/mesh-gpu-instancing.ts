import type { NodeData } from "../../addon/descriptors.js";
import type { ElementType } from "../elements.js";
import type { Extension } from "../extension.js";

/** Roughly what a node takes as JavaScript objects. */
const BYTES_PER_NODE = 400;

const ATTRIBUTE_TYPES: Record<string, ElementType> = { TRANSLATION: "VEC3", ROTATION: "VEC4", SCALE: "VEC3" };

const vectorAt = (values: Float32Array, i: number): [number, number, number] => [
  values[3 * i],
  values[3 * i + 1],
  values[3 * i + 2],
];

function rotationAt(values: Float32Array, i: number): NodeData["rotation"] {
  const [x, y, z, w] = values.subarray(4 * i, 4 * i + 4);
  const length = Math.hypot(x, y, z, w);
  return length > 0 ? [x / length, y / length, z / length, w / length] : [0, 0, 0, 1];
}

export const meshGpuInstancing: Extension = {
  name: "EXT_mesh_gpu_instancing",

  node(json, { file, owner, node, drawAsCopies }) {
    const attributes = json.objectOrEmpty("attributes");
    const names = attributes.keys().filter((name) => attributes.has(name));
    if (node.mesh === undefined || names.length === 0) return;
    if (node.skin !== undefined) return file.warn(`${owner.path} is skinned, so it is drawn once and not instanced`);
    for (const name of names) {
      if (!Object.hasOwn(ATTRIBUTE_TYPES, name)) file.warn(`the instance attribute ${name} is ignored`);
    }

    const count = attributes.follow(names[0], file.accessors.list).integer("count");
    file.budget.spend(count * BYTES_PER_NODE, json);
    const [translations, rotations, scales] = Object.entries(ATTRIBUTE_TYPES).map(([name, type]) => {
      if (!attributes.has(name)) return undefined;
      const data = file.accessors.floats(attributes, name, [type]);
      if (data.count !== count) attributes.failAt(name, `has ${data.count} elements, but ${names[0]} has ${count}`);
      return data.values;
    });
    drawAsCopies(
      Array.from({ length: count }, (_, i) => ({
        translation: translations ? vectorAt(translations, i) : [0, 0, 0],
        rotation: rotations ? rotationAt(rotations, i) : [0, 0, 0, 1],
        scale: scales ? vectorAt(scales, i) : [1, 1, 1],
      })),
    );
  },
};
