import type { LookValues, TextureSlot } from "../../../common/addon/descriptors.js";
import type { Handle } from "../../../common/addon/world.js";
import { beforeDrawing, world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { type Maps, materialData } from "./material-data.js";
import type { TextureMap } from "./texture-map.js";

export const DEFAULT_LOOK: Readonly<LookValues> = {
  alphaTest: 0,
  transparent: false,
  blending: "alpha",
  depthTest: true,
  depthWrite: null,
  doubleSided: false,
  unlit: false,
  wireframe: false,
  normalScale: 1,
  occlusionStrength: 1,
  ior: 1.5,
  specularIntensity: 1,
  specularColor: [1, 1, 1],
  specularGlossiness: false,
  clearcoat: 0,
  clearcoatRoughness: 0,
  clearcoatNormalScale: 1,
  sheenColor: [0, 0, 0],
  sheenRoughness: 0,
  transmission: 0,
  thickness: 0,
  attenuationColor: [1, 1, 1],
  attenuationDistance: Infinity,
  dispersion: 0,
  iridescence: 0,
  iridescenceIOR: 1.3,
  iridescenceThicknessRange: [100, 400],
  anisotropy: 0,
  anisotropyRotation: 0,
  toonShading: 0,
  outlineWidth: 0,
  outlineColor: [0, 0, 0],
};

export const LOOK_KEYS = Object.keys(DEFAULT_LOOK) as (keyof LookValues)[];

/** The compiled hooks of a `ShaderMaterial`, whose uniforms change within it. */
export interface Shader {
  readonly handle: Handle;
  retain(): void;
  release(): void;
}

export interface Hooks {
  readonly shader: Shader;
  readonly boundsMargin: number;
}

const known = new Map<string, WeakRef<Look>>();
const forgotten = new FinalizationRegistry<string>((key) => known.get(key)?.deref() ?? known.delete(key));

const MOST_LINGERING = 8;
const lingering: Look[] = [];

function releaseLingering(): void {
  for (const look of lingering.splice(0)) look.release();
}

function keyOf(values: LookValues, maps: Maps, hooks: Hooks | undefined): string {
  let key = hooks ? `hooks ${hooks.shader.handle} ${hooks.boundsMargin} ` : "";
  for (const name of LOOK_KEYS) if (values[name] !== DEFAULT_LOOK[name]) key += `${name} ${values[name]} `;
  for (const [slot, { image, sampler, uvSet, transform }] of Object.entries(maps)) {
    const { magFilter, minFilter, wrapS, wrapT, anisotropy = 1 } = sampler;
    key += `${slot} ${image.handle} ${magFilter} ${minFilter} ${wrapS} ${wrapT} ${anisotropy} ${uvSet} ${transform} `;
  }
  return key;
}

/**
 * The part of a material that a whole batch shares. It never changes, equal ones are one object, and whoever is given
 * one releases it.
 */
export class Look {
  /** The addon's materials, as it is and faded, each made when first worn. */
  readonly #natives: (NativeRef | undefined)[] = [];
  /** What the last change of each property led to, since many objects tend to get the same change. */
  #derived: Map<string, { inputs: unknown[]; result: WeakRef<Look> }> | undefined;
  #holders = 1;

  static of(values: LookValues, maps: Maps = {}, hooks?: Hooks): Look {
    const key = keyOf(values, maps, hooks);
    return known.get(key)?.deref()?.retain() ?? new Look(key, values, maps, hooks);
  }

  private constructor(
    private readonly key: string,
    readonly values: Readonly<LookValues>,
    readonly maps: Maps,
    readonly hooks: Hooks | undefined,
  ) {
    hooks?.shader.retain();
    for (const { image } of Object.values(maps)) image.retain();
    // Those with nothing but switches are few and small, and so are kept. Any other has a digit in its key.
    if (!/\d/.test(key)) this.retain();
    known.set(key, new WeakRef(this));
    forgotten.register(this, key);
  }

  handle(isFaded: boolean): Handle {
    const index = Number(isFaded);
    this.#natives[index] ??= new NativeRef(
      world.createMaterial({
        ...materialData(this.values, this.maps, isFaded),
        hooks: this.hooks?.shader.handle,
        boundsMargin: this.hooks?.boundsMargin,
      }),
    );
    return this.#natives[index].handle;
  }

  with(changes: Partial<LookValues>): Look {
    const make = () => Look.of({ ...this.values, ...changes }, this.maps, this.hooks);
    const keys = Object.keys(changes) as (keyof LookValues)[];
    return keys.length === 1 ? this.#derive(keys[0], [changes[keys[0]]], make) : make();
  }

  withMap(slot: TextureSlot, map: TextureMap | undefined): Look {
    return this.#derive(`${slot} map`, [map?.image.handle, map?.sampler, map?.uvSet, map?.transform], () => {
      const maps = { ...this.maps, [slot]: map };
      if (!map) delete maps[slot];
      return Look.of(this.values, maps, this.hooks);
    });
  }

  retain(): this {
    this.#holders++;
    return this;
  }

  /** Releases it by the next draw. Objects that are set up alike pass through the same looks, which are so made once. */
  releaseSoon(): void {
    if (this.#holders > 1) return this.release();
    if (lingering.push(this) > MOST_LINGERING) lingering.shift()?.release();
    beforeDrawing(releaseLingering);
  }

  release(): void {
    if (--this.#holders > 0) return;
    known.delete(this.key);
    for (const native of this.#natives) native?.release();
    this.hooks?.shader.release();
    for (const { image } of Object.values(this.maps)) image.release();
  }

  #derive(property: string, inputs: unknown[], make: () => Look): Look {
    const last = this.#derived?.get(property);
    const same = last?.inputs.every((input, i) => input === inputs[i]) ? last.result.deref() : undefined;
    if (same && same.#holders > 0) return same.retain();
    const look = make();
    (this.#derived ??= new Map()).set(property, { inputs, result: new WeakRef(look) });
    return look;
  }
}

export const PLAIN_LOOK = Look.of(DEFAULT_LOOK);
