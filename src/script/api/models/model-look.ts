import type { NamedMaterial } from "../../../common/addon/descriptors.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { fileMaterial, type Images } from "../materials/file-material.js";
import { materialData } from "../materials/material-data.js";
import { UNBLENDED } from "../materials/texture-map.js";
import type { ModelShape } from "./model-shape.js";

export type { Images };

export function withImages(material: NamedMaterial, images: Images, lightmap?: NativeRef) {
  const { look, tint } = fileMaterial(material, images);
  const maps = lightmap
    ? { ...look.maps, light: { image: lightmap, sampler: UNBLENDED, uvSet: 1 as const } }
    : look.maps;
  const data = materialData(look.values, maps, tint.opacity < 1);
  look.release();
  const emissive = tint.emissive.map((channel) => channel * tint.emissiveIntensity);
  return { ...data, ...tint, baseColor: [...tint.color, tint.opacity], emissive };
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
    const materials = shape.materials.map((material) => withImages(material, images, lightmap));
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
