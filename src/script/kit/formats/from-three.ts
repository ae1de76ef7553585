import type { Material, Object3D } from "three";
import { AdditiveBlending, MultiplyBlending, SubtractiveBlending } from "three/src/constants.js";
import type { GLTFModel } from "../../api/globals.js";
import { engine, type Warn, warningsAbout } from "./engine.js";
import { writeTree } from "./to-gltf/tree.js";

/** Sets what glTF has no words for. */
function withDrawingState(model: GLTFModel, sources: Material[]): GLTFModel {
  const blendings = {
    [AdditiveBlending]: "additive",
    [MultiplyBlending]: "multiply",
    [SubtractiveBlending]: "subtractive",
  };
  let materials: GLTFModel["materials"] | undefined;
  sources.forEach(({ blending, depthTest, depthWrite }, i) => {
    const changes = {
      ...(blending in blendings && { blending: blendings[blending as keyof typeof blendings] }),
      ...(!depthTest && { depthTest }),
      ...(!depthWrite && { depthWrite }),
    };
    if (Object.keys(changes).length > 0) Object.assign((materials ??= model.materials)[i], changes);
  });
  return model;
}

/** Warnings call the model `name`. Errors give only their cause. */
export function toModel(root: Object3D, name: string, warn: Warn): GLTFModel {
  const file = writeTree(root, warn);
  try {
    return withDrawingState(engine().gltfLoader.loadModelFromMemory(file.toGlb(), name), file.materialSources);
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
