import type { MaterialData } from "../../../common/addon/descriptors.js";
import type { Handle } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";

const LINEAR = 0x2601;
const LINEAR_MIPMAP_LINEAR = 0x2703;
const CLAMP_TO_EDGE = 0x812f;
const SAMPLER = { magFilter: LINEAR, minFilter: LINEAR_MIPMAP_LINEAR, wrapS: CLAMP_TO_EDGE, wrapT: CLAMP_TO_EDGE };

export const UNLIT = 1;
export const DOUBLE_SIDED = 2;
export const WIREFRAME = 4;
/** The alpha of the texture and of the vertices counts. */
export const TRANSPARENT = 8;
/** The opacity is below 1. */
export const FADED = 16;

/** Those with no texture and no alpha test, by their flags. */
const plain: (SimpleMaterial | undefined)[] = [];

/** What a batch of simple things shares. It never changes, and whoever is given one releases it. */
export class SimpleMaterial {
  readonly #native: NativeRef;

  static of(flags: number, alphaTest = 0, texture?: NativeRef): SimpleMaterial {
    if (texture || alphaTest > 0) return new SimpleMaterial(flags, alphaTest, texture?.retain());
    return (plain[flags] ??= new SimpleMaterial(flags, 0, undefined)).retain();
  }

  private constructor(
    readonly flags: number,
    readonly alphaTest: number,
    readonly texture: NativeRef | undefined,
  ) {
    const blends = (flags & (TRANSPARENT | FADED)) !== 0;
    const data: MaterialData = {
      alphaMode: blends ? "BLEND" : alphaTest > 0 ? "MASK" : "OPAQUE",
      alphaCutoff: alphaTest,
      blendsWithCutoff: blends && alphaTest > 0,
      doubleSided: (flags & (DOUBLE_SIDED | WIREFRAME)) !== 0,
      unlit: (flags & UNLIT) !== 0,
      wireframe: (flags & WIREFRAME) !== 0,
      normalScale: 1,
      occlusionStrength: 1,
      textures: texture ? { baseColor: { image: texture.handle, sampler: SAMPLER, uvSet: 0 } } : {},
    };
    this.#native = new NativeRef(world.createMaterial(data));
  }

  get handle(): Handle {
    return this.#native.handle;
  }

  withFlag(flag: number, on: boolean): SimpleMaterial {
    const flags = on ? this.flags | flag : this.flags & ~flag;
    return flags === this.flags ? this.retain() : SimpleMaterial.of(flags, this.alphaTest, this.texture);
  }

  retain(): this {
    this.#native.retain();
    this.texture?.retain();
    return this;
  }

  release(): void {
    this.#native.release();
    this.texture?.release();
  }
}
