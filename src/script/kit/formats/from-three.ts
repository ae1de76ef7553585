import type { Object3D } from "three";
import type { GLTFModel } from "../../api/globals.js";
import { engine, type Warn, warningsAbout } from "./engine.js";
import { writeGlb } from "./to-gltf/tree.js";

/** Warnings call the model `name`. Errors give only their cause. */
export function toModel(root: Object3D, name: string, warn: Warn): GLTFModel {
  const glb = writeGlb(root, warn);
  try {
    return engine().gltfLoader.loadModelFromMemory(glb, name);
  } catch (cause) {
    throw new Error((cause as Error).message.replace(`Cannot load ${name}: `, ""), { cause });
  }
}

/**
 * Makes a model of a three.js object and all below it, as they are now: meshes, lines, points, materials, textures,
 * skins, morphs and `object.animations`. Each three.js object becomes a node of the model, the root too.
 */
export function fromThree(object: Object3D): GLTFModel {
  if (object?.isObject3D !== true || !("matrixAutoUpdate" in object)) {
    throw new TypeError("fromThree: object must be an Object3D of three.js, such as a Mesh or a Group");
  }
  try {
    return Object.assign(toModel(object, "fromThree", warningsAbout("fromThree")), { name: object.name });
  } catch (cause) {
    throw new Error(`fromThree: ${(cause as Error).message}`, { cause });
  }
}
