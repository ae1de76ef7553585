import type { MaterialData } from "../../../common/addon/descriptors.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import type { ModelShape } from "./model-shape.js";

/** By the index of each of a file's images; undefined where it could not be loaded. */
export type Images = readonly (NativeRef | undefined)[];

/** The material with handles in place of image indices, and without the textures that have no image. */
export function withImages<T extends MaterialData>(material: T, images: Images): T {
  const uses = Object.entries(material.textures).flatMap(([slot, use]) => {
    const image = images[use.image];
    return image ? [[slot, { ...use, image: image.handle }]] : [];
  });
  return { ...material, textures: Object.fromEntries(uses) };
}

// GL_LINEAR and GL_CLAMP_TO_EDGE. Mipmaps would blend a lightmap's charts into each other.
const LIGHTMAP_SAMPLER = { magFilter: 9729, minFilter: 9729, wrapS: 33071, wrapT: 33071 };

function withLightmap<T extends MaterialData>(material: T, lightmap: NativeRef | undefined): T {
  if (!lightmap) return material;
  const light = { image: lightmap.handle, sampler: LIGHTMAP_SAMPLER, uvSet: 1 };
  return { ...material, textures: { ...material.textures, light } };
}

/** A shape with its images, variant and lightmap. It never changes, so clones share it until one of them differs. */
export class ModelLook {
  readonly #ref: NativeRef;
  #users = 1;

  /** `variant` is an index into the file's variants, or -1 for its default materials. */
  constructor(
    readonly shape: ModelShape,
    readonly images: Images,
    readonly variant = -1,
    readonly lightmap?: NativeRef,
  ) {
    const materials = shape.materials.map((material) => withLightmap(withImages(material, images), lightmap));
    const choices = Uint32Array.from(shape.parts, ({ material, variants }) => variants?.[variant] ?? material);
    this.#ref = new NativeRef(world.createModelLook(shape.asset.handle, materials, choices));
    for (const held of [shape.asset, lightmap, ...images]) held?.retain();
  }

  get handle(): number {
    return this.#ref.handle;
  }

  retain(): this {
    this.#users++;
    return this;
  }

  release(): void {
    if (--this.#users > 0) return;
    for (const held of [this.#ref, this.shape.asset, this.lightmap, ...this.images]) held?.release();
  }
}
