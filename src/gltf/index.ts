import { dirname } from "node:path";

import type { ModelData } from "../addon/descriptors.js";
import type { Extension } from "./extension.js";
import { extensions } from "./extensions/index.js";
import { GltfFile } from "./file.js";
import { messageOf } from "./json.js";
import { readFileBeside, readRegularFile } from "../files/find-file.js";
import { readAnimationsOnly, readModel } from "./model.js";
import type { ReadUri } from "./uri.js";

export interface ReadOptions {
  /** "animations" leaves out geometry, materials, images and skins. It keeps nodes, mesh names and weights. */
  only?: "animations";
}

export interface SourceOptions extends ReadOptions {
  /** What errors and warnings call the file. */
  name: string;
  readUri: ReadUri;
  /** By default, all the supported ones. */
  extensions?: readonly Extension[];
}

export interface ReadResult {
  /** Structured-cloneable. Vertex data and images may be views of the bytes that were read. */
  model: ModelData;
  /** Each begins with the file's name. */
  warnings: string[];
}

function namingFile<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw new Error(`Cannot load ${name}: ${messageOf(cause)}`, { cause });
  }
}

/** Reads a .glb or a .gltf. An error names the file, the cause and, where it has one, the JSON path. */
export function readGltf(bytes: Uint8Array, options: SourceOptions): ReadResult {
  return namingFile(options.name, () => {
    const file = new GltfFile(bytes, (path) => options.readUri(path), options.extensions ?? extensions);
    const model = options.only === "animations" ? readAnimationsOnly(file) : readModel(file);
    return { model, warnings: [...file.warnings].map((warning) => `${options.name}: ${warning}`) };
  });
}

/** Reads a model from disk, with the files beside it that it refers to. */
export function readGltfFile(absolutePath: string, { only }: ReadOptions = {}): ReadResult {
  const bytes = namingFile(absolutePath, () => readRegularFile(absolutePath));
  const readUri: ReadUri = (path) => readFileBeside(dirname(absolutePath), path);
  return readGltf(bytes, { name: absolutePath, readUri, only });
}

/** Reads a self-contained model. It can reach no file. */
export function readGltfMemory(bytes: Uint8Array, { only }: ReadOptions = {}): ReadResult {
  const readUri: ReadUri = () => {
    throw new Error("a model that is loaded from memory cannot refer to other files");
  };
  return readGltf(bytes, { name: "the model in memory", readUri, only });
}
