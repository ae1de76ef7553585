import { dirname } from "node:path";

import type { ModelData } from "../addon/descriptors.js";
import { openContainer } from "./container.js";
import type { Extension } from "./extension.js";
import { extensions } from "./extensions/index.js";
import { GltfFile } from "./file.js";
import { messageOf } from "./json.js";
import { readFileBeside, readRegularFile } from "../disk/find-file.js";
import { readAnimationsOnly, readModel } from "./model.js";
import { isDataUri, loadUri, plainBytes, type ReadUri } from "./uri.js";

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
    for (const [extension, json] of file.extensionsOf(file.json))
      extension.model?.(json, { file, owner: file.json, model });
    return { model, warnings: [...file.warnings].map((warning) => `${options.name}: ${warning}`) };
  });
}

/** The paths that `readGltf` may pass to `readUri`, for a caller that has to fetch them beforehand. */
export function listResources(bytes: Uint8Array, name: string): string[] {
  return namingFile(name, () => {
    const { json } = openContainer(plainBytes(bytes));
    const paths = new Set<string>();
    for (const owner of [...json.objects("buffers"), ...json.objects("images")]) {
      const uri = owner.string("uri", "");
      if (uri === "" || isDataUri(uri)) continue;
      try {
        loadUri(uri, (path) => (paths.add(path), new Uint8Array()));
      } catch {
        // `readGltf` reports a URI that is not allowed, if the model uses it.
      }
    }
    return [...paths];
  });
}

/** Reads a model from disk, with the files beside it that it refers to. */
export function readGltfFile(absolutePath: string, { only }: ReadOptions = {}): ReadResult {
  const bytes = namingFile(absolutePath, () => readRegularFile(absolutePath));
  const readUri: ReadUri = (path) => readFileBeside(dirname(absolutePath), path);
  return readGltf(bytes, { name: absolutePath, readUri, only });
}

/** Reads a self-contained model. It can reach no file. */
export function readGltfMemory(
  bytes: Uint8Array,
  { only }: ReadOptions = {},
  name = "the model in memory",
): ReadResult {
  const readUri: ReadUri = () => {
    throw new Error("a model that is loaded from memory cannot refer to other files");
  };
  return readGltf(bytes, { name, readUri, only });
}
