import type { MaterialData, ModelData, NodeData } from "../../addon/descriptors.js";
import type { Handle, PartData } from "../../addon/world.js";
import { BoundClip } from "../animation/bound-clip.js";
import { warnOnce, world } from "../core/engine.js";
import { NativeRef, withRefs } from "../core/native-ref.js";

/** What a glTF model tells of one of its meshes. */
export interface MeshSummary {
  name: string;
  primitives: { vertices: number; triangles: number; morphTargets: number; material: string }[];
}

function summarise({ meshes, materials }: ModelData): MeshSummary[] {
  return meshes.map(({ name, primitives }) => ({
    name,
    primitives: primitives.map(({ geometry: { mode, positions, indices, morphTargets }, material }) => ({
      vertices: positions.length / 3,
      triangles: mode === "triangles" ? Math.floor((indices?.length ?? positions.length / 3) / 3) : 0,
      morphTargets: morphTargets?.length ?? 0,
      material: materials[material].name,
    })),
  }));
}

/** Makes the model's shape, and tells which material each of its parts has. */
function createAsset({ nodes, meshes, skins }: ModelData): { asset: NativeRef; choices: Uint32Array } {
  return withRefs((hold) => {
    const geometries = new Map<string, Handle>();
    const parts: PartData[] = [];
    const choices: number[] = [];
    nodes.forEach(({ mesh, skin }, node) => {
      if (mesh === undefined) return;
      meshes[mesh].primitives.forEach(({ geometry, material }, index) => {
        const isSkinned = skin !== undefined && geometry.joints !== undefined;
        const key = `${mesh} ${index} ${isSkinned}`;
        const data = isSkinned ? geometry : { ...geometry, joints: undefined, weights: undefined };
        const handle = geometries.get(key) ?? hold(new NativeRef(world.createGeometry(data)));
        geometries.set(key, handle);
        parts.push({ geometry: handle, node, skin: isSkinned ? skin : -1 });
        choices.push(material);
      });
    });
    return { asset: new NativeRef(world.createModelAsset(nodes, skins, parts)), choices: Uint32Array.from(choices) };
  });
}

/** An image that cannot be decoded is left out, with a warning, so that its surface is plain. */
function decodeImages({ images }: ModelData, fileName: string): (NativeRef | undefined)[] {
  const files = images.map(({ bytes }) => bytes);
  return world.decodeImages(files, false).map((result, i) => {
    const { pixels } = images[i];
    if (pixels) return new NativeRef(world.createImage(pixels.data, pixels.width, pixels.height));
    if ("handle" in result) return new NativeRef(result.handle);
    if (files[i].length > 0) warnOnce(`${fileName}: cannot load the texture ${images[i].names[0]}: ${result.error}`);
    return undefined;
  });
}

function withImages<T extends MaterialData>(material: T, images: (NativeRef | undefined)[]): T {
  const uses = Object.entries(material.textures).flatMap(([slot, use]) => {
    const image = images[use.image];
    return image ? [[slot, { ...use, image: image.handle }]] : [];
  });
  return { ...material, textures: Object.fromEntries(uses) };
}

/** What a loaded model and its clones share. */
export class ModelTemplate {
  readonly nodes: readonly NodeData[];
  readonly meshes: readonly MeshSummary[];
  readonly clips: readonly BoundClip[];
  readonly look: NativeRef;
  readonly #asset: NativeRef;
  #users = 0;

  constructor(data: ModelData, fileName: string) {
    const { asset, choices } = createAsset(data);
    const images = decodeImages(data, fileName);
    const materials = data.materials.map((material) => withImages(material, images));
    this.nodes = data.nodes;
    this.meshes = summarise(data);
    this.clips = data.clips.map((clip) => new BoundClip(clip));
    this.look = new NativeRef(world.createModelLook(asset.handle, materials, choices));
    this.#asset = asset;
    for (const image of images) image?.release();
  }

  retain(): this {
    this.#users++;
    return this;
  }

  release(): void {
    if (--this.#users > 0) return;
    for (const held of [this.#asset, this.look, ...this.clips]) held.release();
  }
}
