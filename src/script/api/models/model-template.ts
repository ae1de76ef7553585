import type { ImageData, ModelData, PointerData } from "../../../common/addon/descriptors.js";
import { BoundClip } from "../animation/bound-clip.js";
import { Rig } from "../animation/rig.js";
import { warnOnce, world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import type { Images } from "../materials/file-material.js";
import type { PlacedLight } from "./model-lights.js";
import { buildShape, heldBy, type ModelShape } from "./model-shape.js";
import { NodeTree } from "./node-tree.js";

/** What a glTF model tells of one of its meshes. */
export interface MeshSummary {
  name: string;
  /** `targets` is another name for `morphTargets`. */
  primitives: { vertices: number; triangles: number; morphTargets: number; targets: number; material: string }[];
  /** A copy of those of the first node that draws it. */
  morphWeights: number[];
}

function summarise({ meshes, materials }: ModelData): MeshSummary[] {
  return meshes.map(({ name, primitives }) => ({
    name,
    primitives: primitives.map(({ geometry: { mode, positions, indices, morphTargets }, material }) => ({
      vertices: positions.length / 3,
      triangles: mode === "triangles" ? Math.floor((indices?.length ?? positions.length / 3) / 3) : 0,
      morphTargets: morphTargets?.length ?? 0,
      targets: morphTargets?.length ?? 0,
      material: materials[material].name,
    })),
    morphWeights: Array.from(primitives[0]?.geometry.morphTargets ?? [], () => 0),
  }));
}

export function warnOfImage(fileName: string, { names }: ImageData, cause: string): void {
  warnOnce(`${fileName}: cannot load the texture ${names[0]}: ${cause}`);
}

/** An image that cannot be decoded is left out, with a warning, so that its surface is plain. */
export function decodeImages({ images }: ModelData, fileName: string): Images {
  const files = images.map(({ bytes }) => bytes);
  return world.decodeImages(files, false).map((result, i) => {
    const { pixels } = images[i];
    if (pixels) return new NativeRef(world.createImage(pixels.data, pixels.width, pixels.height));
    if ("handle" in result) return new NativeRef(result.handle);
    if (files[i].length > 0) warnOfImage(fileName, images[i], result.error);
    return undefined;
  });
}

/** What a template keeps of a file, beside its shape. */
export interface ModelOutline extends Pick<ModelData, "nodes" | "skins" | "clips" | "extras"> {
  meshes: readonly MeshSummary[];
  /** For each mesh. */
  morphNames: readonly (readonly string[])[];
  variants: readonly string[];
  /** For each image, the names by which a script may replace it. */
  imageNames: readonly (readonly string[])[];
}

export function outlineOf(data: ModelData): ModelOutline {
  const { nodes, clips, extras } = data;
  return {
    nodes,
    clips,
    extras,
    // A view would keep the whole file.
    skins: data.skins.map((skin) => ({ ...skin, inverseBindMatrices: skin.inverseBindMatrices.slice() })),
    meshes: summarise(data),
    morphNames: data.meshes.map(({ morphNames }) => morphNames),
    variants: Object.freeze([...(data.variants ?? [])]),
    imageNames: data.images.map(({ names }) => names),
  };
}

/** What a loaded model and its clones share. */
export class ModelTemplate {
  readonly rig: Rig;
  readonly tree: NodeTree;
  readonly clips: readonly BoundClip[];
  readonly lights: readonly PlacedLight[];
  readonly pointers: readonly { node: number; parent: number; pointer: PointerData }[];
  #users = 0;

  /** Makes all of it at once. */
  static build(data: ModelData, fileName: string): ModelTemplate {
    const images = decodeImages(data, fileName);
    const held: { release(): void }[] = images.filter((image) => image !== undefined);
    try {
      for (const building = buildShape(data, images, held); ;) {
        const step = building.next();
        if (step.done) return new ModelTemplate(outlineOf(data), step.value);
      }
    } finally {
      for (const ref of held) ref.release();
    }
  }

  constructor(
    readonly outline: ModelOutline,
    readonly shape: ModelShape,
  ) {
    this.rig = new Rig(outline);
    this.tree = new NodeTree(outline.nodes);
    this.lights = outline.nodes.flatMap(({ light }, node) => (light ? [{ light, node }] : []));
    this.pointers = outline.nodes.flatMap(({ pointer, parent }, node) => (pointer ? [{ node, parent, pointer }] : []));
    this.clips = outline.clips.map((clip) => new BoundClip(clip));
    for (const held of heldBy(shape)) held.retain();
  }

  retain(): this {
    this.#users++;
    return this;
  }

  release(): void {
    if (--this.#users > 0) return;
    for (const held of [...heldBy(this.shape), ...this.clips]) held.release();
  }
}
