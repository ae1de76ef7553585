import type { Handle } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import type { NativeRef } from "../core/native-ref.js";
import type { FileMaterial } from "../materials/file-material.js";
import type { Look } from "../materials/look.js";
import { MATERIAL_CHANGED, MaterialState, type Wearer } from "../materials/material-state.js";
import { UNBLENDED } from "../materials/texture-map.js";
import { writeTint } from "../materials/tint.js";
import { NO_TOON, type ToonValues } from "../materials/toon.js";
import { SURFACE_ROW } from "../scene/node-store.js";

/** A file's material stands for itself until a script asks for it. */
export type Worn = MaterialState | FileMaterial;

/** The parts that wear one material, and what they were last given. */
interface Group {
  parts: Set<number>;
  list?: Uint32Array;
  look: Look;
  isFaded: boolean;
}

const surface = new Float64Array(SURFACE_ROW);

/** Keeps the parts of one model looking as their materials say. */
export class PartDresser implements Wearer {
  readonly #groups = new Map<Worn, Group>();
  readonly #worn: Worn[];
  #lightmap: NativeRef | undefined;
  #toon = NO_TOON;

  /** `worn` is what each part wears already. */
  constructor(
    private readonly model: Handle,
    worn: Worn[],
  ) {
    this.#worn = worn;
    worn.forEach((material, part) => this.#join(part, material));
  }

  get lightmap(): NativeRef | undefined {
    return this.#lightmap;
  }
  set lightmap(lightmap: NativeRef | undefined) {
    const old = this.#lightmap;
    if (lightmap === old) return;
    this.#lightmap = lightmap?.retain();
    for (const [material, { parts }] of this.#groups) this.#dress(Uint32Array.from(parts), material);
    old?.release();
  }

  /** Unless it is `NO_TOON`, it overrides what the materials say. */
  get toon(): ToonValues {
    return this.#toon;
  }
  set toon(toon: ToonValues) {
    if (toon === this.#toon) return;
    this.#toon = toon;
    for (const [material, { parts }] of this.#groups) this.#dress(Uint32Array.from(parts), material);
  }

  /** Asks what each part is to wear, and changes those that differ. */
  update(wantedBy: (part: number) => Worn): void {
    const moved = new Map<Worn, number[]>();
    const left: Worn[] = [];
    this.#worn.forEach((old, part) => {
      const material = wantedBy(part);
      if (material === old) return;
      left.push(old);
      this.#groups.get(old)?.parts.delete(part);
      this.#join(part, (this.#worn[part] = material));
      if (!moved.get(material)?.push(part)) moved.set(material, [part]);
    });
    for (const [material, parts] of moved) this.#dress(Uint32Array.from(parts), material);
    for (const material of new Set(left)) {
      const group = this.#groups.get(material);
      if (group?.parts.size) group.list = undefined;
      else this.#drop(material);
    }
  }

  [MATERIAL_CHANGED](state: MaterialState): void {
    const group = this.#groups.get(state);
    if (!group) return;
    const isFaded = state.tint.opacity < 1;
    const isTintAlone = group.look === state.look && group.isFaded === isFaded;
    group.look = state.look;
    group.isFaded = isFaded;
    this.#dress((group.list ??= Uint32Array.from(group.parts)), state, isTintAlone);
  }

  release(): void {
    for (const material of this.#groups.keys()) this.#drop(material);
    this.#lightmap?.release();
  }

  #join(part: number, material: Worn): void {
    const group = this.#groups.get(material);
    if (group) {
      group.parts.add(part);
      group.list = undefined;
      return;
    }
    this.#groups.set(material, { parts: new Set([part]), look: material.look, isFaded: material.tint.opacity < 1 });
    if (material instanceof MaterialState) material.wear(this);
  }

  #drop(material: Worn): void {
    this.#groups.delete(material);
    if (material instanceof MaterialState) material.takeOff(this);
  }

  #dress(parts: Uint32Array, { look, tint }: Worn, isTintAlone = false): void {
    writeTint(tint, surface, 0);
    if (isTintAlone) return world.dressModel(this.model, parts, 0, surface);
    const image = this.#lightmap;
    const lit = image ? look.withMap("light", { image, sampler: UNBLENDED, uvSet: 1 }) : look.retain();
    const shown = this.#toon === NO_TOON ? lit.retain() : lit.with(this.#toon);
    world.dressModel(this.model, parts, shown.handle(tint.opacity < 1), surface);
    shown.release();
    lit.release();
  }
}
