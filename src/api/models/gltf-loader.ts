import { explainingFailure } from "../../files/errors.js";
import type * as Reader from "../../gltf/index.js";
import * as check from "../core/checks.js";
import { warnOnce } from "../core/engine.js";
import { locate } from "../files/paths.js";
import { GLTFModel } from "./gltf-model.js";
import { ModelTemplate } from "./model-template.js";

/** A game that loads no model does not pay for the reader. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const reader = () => require("./gltf.cjs") as typeof Reader;

function toModel({ model, warnings }: Reader.ReadResult, name: string): GLTFModel {
  warnings.forEach(warnOnce);
  return explainingFailure(`Cannot load ${name}`, () => new GLTFModel(new ModelTemplate(model, name)));
}

/** Loads glTF 2.0, as .glb or .gltf. */
export const gltfLoader = {
  /** Loads a model, with the files beside it that it refers to. */
  loadModelFromFile(path: string): GLTFModel {
    return toModel(reader().readGltfFile(locate(check.string("gltfLoader.loadModelFromFile", "path", path))), path);
  },

  /** Loads a model from the bytes of a file, which must not refer to other files. */
  loadModelFromMemory(buffer: check.Bytes): GLTFModel {
    const bytes = check.bytes("gltfLoader.loadModelFromMemory", "buffer", buffer);
    // Clips keep views of the bytes, which the script is free to change.
    return toModel(reader().readGltfMemory(bytes.slice()), "the model in memory");
  },
};
