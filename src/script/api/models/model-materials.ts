import type { TextureSlot } from "../../../common/addon/descriptors.js";
import type { Handle } from "../../../common/addon/world.js";
import * as check from "../core/checks.js";
import type { NativeRef } from "../core/native-ref.js";
import { TEXTURE, type TextureSource } from "../images/texture-source.js";
import { disposeOwn, type Material, materialOf, stateOf } from "../materials/material.js";
import { MaterialState } from "../materials/material-state.js";
import { checkSource } from "../materials/properties.js";
import { Texture } from "../materials/texture.js";
import type { ToonValues } from "../materials/toon.js";
import { onDestroy } from "../scene/node-store.js";
import type { ModelTemplate } from "./model-template.js";
import { PartDresser } from "./part-dresser.js";

type States = Map<number, MaterialState>;

/** Holds `state` under `key`, or with undefined nothing. */
function put(states: States, key: number, state: MaterialState | undefined): void {
  const old = states.get(key);
  if (state) states.set(key, state.retain());
  else states.delete(key);
  old?.release();
}

/**
 * Which material each part of one model wears: its node's, or else what has replaced the file's, or else the model's
 * own copy of the file's, which is made when a script first asks for it.
 */
export class ModelMaterials {
  // The first two go by the index of the file's material, and the third by that of the node.
  readonly #own: States = new Map();
  readonly #replacements: States = new Map();
  readonly #ofNodes: States = new Map();
  /** Those that were made for this model, and so go with it. */
  readonly #made = new Set<MaterialState>();
  readonly #dresser: PartDresser;
  #usable: number[] | undefined;
  #variant = -1;

  constructor(
    model: Handle,
    private readonly template: ModelTemplate,
  ) {
    const { parts, materials } = template.shape;
    this.#dresser = new PartDresser(
      model,
      parts.map(({ material }) => materials[material]),
    );
    onDestroy(model, () => this.#release());
  }

  /** An index into the file's variants, or -1 for its default materials. */
  get variant(): number {
    return this.#variant;
  }
  set variant(index: number) {
    this.#variant = index;
    this.#update();
  }

  get lightmap(): NativeRef | undefined {
    return this.#dresser.lightmap;
  }
  set lightmap(lightmap: NativeRef | undefined) {
    this.#dresser.lightmap = lightmap;
  }

  setToon(toon: ToonValues): void {
    this.#dresser.toon = toon;
  }

  /** In the file's order, and then those of nodes. */
  all(): Material[] {
    const states = [...this.#statesAt(this.#indices), ...this.#ofNodes.values()];
    return Array.from(new Set(states), materialOf);
  }

  ofParts(parts: readonly number[]): Material[] {
    return parts.map((part) => {
      const ofNode = this.#ofNodes.get(this.template.shape.parts[part].node);
      return materialOf(ofNode ?? this.#statesAt([this.#indexOf(part)])[0]);
    });
  }

  /** Of one of the file's materials, whether or not a part wears it now. */
  ownCopyOf(index: number): MaterialState {
    const isNew = !this.#own.has(index);
    const state = this.#ownAt(index);
    if (isNew) this.#update();
    return state;
  }

  ofNode(node: number): Material[] {
    return this.ofParts(this.template.shape.parts.flatMap((part, index) => (part.node === node ? index : [])));
  }

  find(where: string, name: string): Material {
    const ofNode = [...this.#ofNodes.values()].find((state) => state.name === name);
    if (ofNode && this.#named(name).length === 0) return materialOf(ofNode);
    return materialOf(this.#statesAt(this.#require(where, name).slice(0, 1))[0]);
  }

  replace(where: string, name: string, material: Material | null): void {
    const indices = this.#require(where, name);
    const state = material === null ? undefined : stateOf(where, "material", material);
    for (const index of indices) {
      put(this.#replacements, index, state);
      const { look, tint } = this.template.shape.materials[index];
      if (!state) this.#own.get(index)?.reset(look, tint);
    }
    this.#update();
  }

  replaceOnNode(where: string, node: number, material: Material | null): void {
    put(this.#ofNodes, node, material === null ? undefined : stateOf(where, "material", material));
    this.#update();
  }

  /** Changes each map of its own materials that the file fills with an image of this name. */
  replaceImage(where: string, name: string, source: TextureSource | null): void {
    const { imageNames } = this.template.outline;
    const choices = imageNames.flat();
    if (!choices.includes(check.string(where, "name", name))) {
      throw check.unknownName(where, "name", "textures", choices, name);
    }
    const image = checkSource(where, "source", source)?.[TEXTURE]();
    for (const index of this.#indices) {
      const { textures, look } = this.template.shape.materials[index];
      for (const slot of Object.keys(textures) as TextureSlot[]) {
        if (!imageNames[textures[slot]?.image ?? -1].includes(name)) continue;
        this.#ownAt(index).setMap(slot, source instanceof Texture ? source : (image ?? look.maps[slot]?.image));
      }
    }
    image?.release();
    this.#update();
  }

  /** Takes copies of another's. `sources` tells which node of the other each node is, where they differ. */
  copy(other: ModelMaterials, sources?: readonly number[]): void {
    const copies = new Map<MaterialState, MaterialState>();
    const take = (states: States, key: number, state: MaterialState | undefined) => {
      if (!state) return;
      const copy = copies.get(state) ?? state.copy();
      copies.set(state, copy);
      this.#made.add(copy);
      put(states, key, copy);
    };
    for (const index of this.#indices) {
      take(this.#own, index, other.#own.get(index));
      take(this.#replacements, index, other.#replacements.get(index));
    }
    for (const { node } of this.template.shape.parts)
      take(this.#ofNodes, node, other.#ofNodes.get(sources?.[node] ?? node));
    this.#dresser.lightmap = other.#dresser.lightmap;
    this.#dresser.toon = other.#dresser.toon;
    this.variant = other.#variant;
  }

  /** For a model that is disposed, and not merely forgotten. */
  disposeOwn(): void {
    for (const state of this.#made) disposeOwn(state, this.#dresser);
  }

  #release(): void {
    this.#dresser.release();
    for (const states of [this.#own, this.#replacements, this.#ofNodes]) {
      for (const state of states.values()) state.release();
    }
  }

  /** The file's materials that a part has in any variant. */
  get #indices(): number[] {
    if (this.#usable) return this.#usable;
    const all = this.template.shape.parts.flatMap(({ material, variants = {} }) => [
      material,
      ...Object.values(variants),
    ]);
    return (this.#usable = [...new Set(all)].sort((a, b) => a - b));
  }

  #indexOf(part: number): number {
    const { material, variants } = this.template.shape.parts[part];
    return variants?.[this.#variant] ?? material;
  }

  #madeAt(index: number): MaterialState | undefined {
    return this.#replacements.get(index) ?? this.#own.get(index);
  }

  /** By the file's names, or else by those that a script has given. */
  #named(name: string): number[] {
    const inFile = this.#indices.filter((index) => this.template.shape.materials[index].name === name);
    return inFile.length > 0 ? inFile : this.#indices.filter((index) => this.#madeAt(index)?.name === name);
  }

  #require(where: string, name: string): number[] {
    const found = this.#named(check.string(where, "name", name));
    if (found.length > 0) return found;
    const names = new Set(this.#indices.map((index) => this.template.shape.materials[index].name));
    throw check.unknownName(where, "name", "materials", [...names], name);
  }

  #ownAt(index: number): MaterialState {
    const known = this.#own.get(index);
    if (known) return known;
    const { name, look, tint, textures } = this.template.shape.materials[index];
    const state = new MaterialState(name, look, tint, textures);
    this.#made.add(state);
    put(this.#own, index, state);
    return state;
  }

  #statesAt(indices: readonly number[]): MaterialState[] {
    const count = this.#own.size;
    const states = indices.map((index) => this.#replacements.get(index) ?? this.#ownAt(index));
    if (this.#own.size > count) this.#update();
    return states;
  }

  #update(): void {
    const { parts, materials } = this.template.shape;
    this.#dresser.update((part) => {
      const index = this.#indexOf(part);
      return this.#ofNodes.get(parts[part].node) ?? this.#madeAt(index) ?? materials[index];
    });
  }
}
