import type { Object3D } from "three";
import type { GLTFModel } from "../../api/globals.js";
import { engine, warningsAbout } from "./engine.js";
import { toModel } from "./from-three.js";
import { readFbx } from "./readers/fbx.js";
import { ModelFile } from "./readers/model-file.js";
import { readObj } from "./readers/obj.js";
import { readPly } from "./readers/ply.js";
import { readStl } from "./readers/stl.js";
import { weldMeshes } from "./readers/weld.js";

const READERS: Record<string, (file: ModelFile) => Object3D> = {
  obj: readObj,
  fbx: readFbx,
  stl: readStl,
  ply: readPly,
};

/** three's loaders check little, so that damage shows as one of JavaScript's own errors. */
function explain(error: Error): string {
  if (error.name === "Error") return error.message.replace(/^THREE\.\w+: /, "");
  return "it is damaged or cut short, or uses a part of its format that cannot be read";
}

function loadGltf(path: string, extension: string): GLTFModel {
  try {
    return engine().gltfLoader.loadModelFromFile(path);
  } catch (cause) {
    if (extension === "glb" || extension === "gltf") throw cause;
    throw new Error(`${(cause as Error).message} (models are .glb, .gltf, .obj, .fbx, .stl or .ply)`, { cause });
  }
}

/** Loads glTF, OBJ with its MTL, FBX, STL or PLY, by the file's extension, with the textures that lie beside it. */
export function loadModel(path: string): GLTFModel {
  if (typeof path !== "string") throw new TypeError(`loadModel: path must be a string, not ${typeof path}`);
  const extension = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  if (!Object.hasOwn(READERS, extension)) return loadGltf(path, extension);
  const bytes = engine().fileLoader.loadBinaryFile(path);
  try {
    if (bytes.byteLength === 0) throw new Error("it is empty");
    const file = new ModelFile(path, bytes, warningsAbout(path));
    const root = READERS[extension](file);
    weldMeshes(root);
    return toModel(root, path, file.warn);
  } catch (cause) {
    throw new Error(`Cannot load ${path}: ${explain(cause as Error)}`, { cause });
  }
}
