import type { LookValues, TextureSlot } from "../../../common/addon/descriptors.js";
import type { Handle } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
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
};

export const LOOK_KEYS = Object.keys(DEFAULT_LOOK) as (keyof LookValues)[];

const known = new Map<string, WeakRef<Look>>();
const forgotten = new FinalizationRegistry<string>((key) => known.get(key)?.deref() ?? known.delete(key));

function keyOf(values: LookValues, maps: Maps): string {
  let key = "";
  for (const name of LOOK_KEYS) if (values[name] !== DEFAULT_LOOK[name]) key += `${name} ${values[name]} `;
  for (const [slot, { image, sampler, uvSet, transform }] of Object.entries(maps)) {
    key += `${slot} ${image.handle} ${Object.entries(sampler)} ${uvSet} ${transform} `;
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
  #holders = 1;

  static of(values: LookValues, maps: Maps = {}): Look {
    const key = keyOf(values, maps);
    return known.get(key)?.deref()?.retain() ?? new Look(key, values, maps);
  }

  private constructor(
    private readonly key: string,
    readonly values: Readonly<LookValues>,
    readonly maps: Maps,
  ) {
    for (const { image } of Object.values(maps)) image.retain();
    // Those with nothing but switches are few and small, and so are kept. Any other has a digit in its key.
    if (!/\d/.test(key)) this.retain();
    known.set(key, new WeakRef(this));
    forgotten.register(this, key);
  }

  handle(isFaded: boolean): Handle {
    const index = Number(isFaded);
    this.#natives[index] ??= new NativeRef(world.createMaterial(materialData(this.values, this.maps, isFaded)));
    return this.#natives[index].handle;
  }

  with(changes: Partial<LookValues>): Look {
    return Look.of({ ...this.values, ...changes }, this.maps);
  }

  withMap(slot: TextureSlot, map: TextureMap | undefined): Look {
    const maps = { ...this.maps, [slot]: map };
    if (!map) delete maps[slot];
    return Look.of(this.values, maps);
  }

  retain(): this {
    this.#holders++;
    return this;
  }

  release(): void {
    if (--this.#holders > 0) return;
    known.delete(this.key);
    for (const native of this.#natives) native?.release();
    for (const { image } of Object.values(this.maps)) image.release();
  }
}

export const PLAIN_LOOK = Look.of(DEFAULT_LOOK);
