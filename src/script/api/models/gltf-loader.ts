import { explainingFailure } from "../../../common/disk/errors.js";
import type * as Reader from "../../../common/gltf/index.js";
import { type AnimationClip, writeClip } from "../animation/clip.js";
import { Rig } from "../animation/rig.js";
import * as check from "../core/checks.js";
import { host, isOpen, warnOnce } from "../core/engine.js";
import { locate } from "../files/paths.js";
import { GLTFModel } from "./gltf-model.js";
import { readInWorker } from "./gltf-worker-link.js";
import { buildBetweenFrames } from "./model-async.js";
import { ModelTemplate } from "./model-template.js";

export interface LoadOptions {
  /** Called with the share of the work that is done, which rises from 0 to exactly 1. */
  onProgress?: (share: number) => void;
}

/** The part of a load's progress that goes to downloading and reading. */
const READING_SHARE = 0.7;

/** A game that loads no model does not pay for the reader. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const reader = () => require("./gltf.cjs") as typeof Reader;

function toModel({ model, warnings }: Reader.ReadResult, name: string): GLTFModel {
  warnings.forEach(warnOnce);
  return explainingFailure(`Cannot load ${name}`, () => new GLTFModel(ModelTemplate.build(model, name)));
}

function toClips({ model, warnings }: Reader.ReadResult): AnimationClip[] {
  warnings.forEach(warnOnce);
  const rig = new Rig(model);
  return Array.from(model.clips, (clip) => writeClip(rig.unbind(clip)));
}

/** Passes on only what is news. What the callback throws is an uncaught error, as from a timer. */
function reportingTo(onProgress: LoadOptions["onProgress"]): (share: number) => void {
  let last = -1;
  return (share) => {
    if (!isOpen || share <= last) return;
    last = share;
    try {
      onProgress?.(share);
    } catch (error) {
      host.fail(error);
    }
  };
}

/** Loads glTF 2.0, as .glb or .gltf. */
export const gltfLoader = {
  /** Loads a model, with the files beside it that it refers to. */
  loadModelFromFile(path: string): GLTFModel {
    return toModel(reader().readGltfFile(locate(check.string("gltfLoader.loadModelFromFile", "path", path))), path);
  },

  /** Loads a model from the bytes of a file, which must not refer to other files. Errors and warnings call it `name`. */
  loadModelFromMemory(buffer: check.Bytes, name?: string): GLTFModel {
    const bytes = check.bytes("gltfLoader.loadModelFromMemory", "buffer", buffer);
    // `buffers.map(gltfLoader.loadModelFromMemory)` passes an index.
    const called = typeof name === "string" ? name : "the model in memory";
    // Clips keep views of the bytes, which the script is free to change.
    return toModel(reader().readGltfMemory(bytes.slice(), {}, called), called);
  },

  /** Loads a model from a path or an http(s) URL, with the files beside it that it refers to, while frames go on. */
  async loadModelAsync(pathOrUrl: string, options: LoadOptions = {}): Promise<GLTFModel> {
    const where = "gltfLoader.loadModelAsync";
    const name = check.string(where, "pathOrUrl", pathOrUrl);
    const { onProgress } = check.lenientOptions(where, options, ["onProgress"]);
    const report = reportingTo(onProgress === undefined ? undefined : check.callable(where, "onProgress", onProgress));
    const source = /^https?:\/\//i.test(name) ? { url: name } : { path: locate(name) };
    const { model, warnings } = await readInWorker(source, (share) => report(share * READING_SHARE));
    warnings.forEach(warnOnce);
    report(READING_SHARE);
    const template = await buildBetweenFrames(model, name, (share) =>
      report(READING_SHARE + share * (1 - READING_SHARE)),
    ).catch((cause: Error) => {
      throw new Error(`Cannot load ${name}: ${cause.message}`, { cause });
    });
    report(1);
    return new GLTFModel(template);
  },

  /** Loads only the clips of a file, for the `addAnimations` of a model or a mixer. */
  loadAnimationsFromFile(path: string): AnimationClip[] {
    const file = locate(check.string("gltfLoader.loadAnimationsFromFile", "path", path));
    return toClips(reader().readGltfFile(file, { only: "animations" }));
  },

  /** As `loadAnimationsFromFile`, from the bytes of a file, which must not refer to other files. */
  loadAnimationsFromMemory(buffer: check.Bytes): AnimationClip[] {
    const bytes = check.bytes("gltfLoader.loadAnimationsFromMemory", "buffer", buffer);
    return toClips(reader().readGltfMemory(bytes, { only: "animations" }));
  },
};
