import { readFloats } from "../animation/clip.js";
import type { ModelPose } from "../animation/model-pose.js";
import { string } from "../core/checks.js";
import { warnOnce, world } from "../core/engine.js";
import { alive, HANDLE, IS_DISPOSED, RELEASE } from "../core/engine-object.js";
import type { Material } from "../materials/material.js";
import { Object3D, WHOLE } from "../scene/object3d.js";
import {
  ADDED,
  CARRIED,
  CHECK_MOVABLE,
  FIX_TO,
  HAS_INNER_NODES,
  LISTED_CHILDREN,
  SLOT,
  SOCKET,
  WRITTEN,
} from "../scene/tree-node.js";
import type { GLTFModel } from "./gltf-model.js";
import type { ModelMaterials } from "./model-materials.js";
import { ModelTemplate } from "./model-template.js";
import { NodeRow } from "./node-row.js";

/** @internal What a node needs of its model. */
export interface NodeHome {
  readonly model: GLTFModel;
  readonly template: ModelTemplate;
  readonly pose: ModelPose;
  at(index: number): ModelNode | undefined;
  addedObjects(indices: Iterable<number>): Object3D[];
  toModel(index: number): GLTFModel;
  materials(): ModelMaterials;
  releaseUnder(index: number): void;
}

/**
 * One of the nodes of a `GLTFModel`, which `model.getNode` gives. Its transform reads the present pose. What a script
 * writes holds until a clip moves that property. Hiding it hides all below it, from shadows and rays too.
 */
export class ModelNode extends Object3D {
  readonly #home: NodeHome;
  readonly #index: number;
  readonly #row: NodeRow;
  #morphWeights: number[] | undefined;

  /** @internal */
  constructor(home: NodeHome, index: number, parent: Object3D) {
    if (!(home?.template instanceof ModelTemplate))
      throw new TypeError("new ModelNode: get one from model.getNode(name)");
    super();
    this.#home = home;
    this.#index = index;
    this.#row = new NodeRow(home, index, super[SLOT]);
    this.name = home.template.rig.nodeNames[index];
    const { extras } = home.template.outline.nodes[index];
    if (extras) this.userData = JSON.parse(extras);
    world.makeSocket(this[HANDLE]);
    world.setParent(this[HANDLE], home.model[HANDLE], index);
    this[FIX_TO](parent);
  }

  /** The model that it is a node of. */
  get model(): GLTFModel {
    return alive(this).#home.model;
  }

  /** The file's nodes under it, and then what has been added. */
  override get children(): readonly Object3D[] {
    const home = alive(this).#home;
    return [...home.template.tree.childrenOf(this.#index).flatMap((index) => home.at(index) ?? []), ...this[ADDED]];
  }

  /** One for each morph target of its mesh. It is live: `morphWeights[0] = 1` changes the shape. */
  get morphWeights(): number[] {
    return (alive(this).#morphWeights ??= this.#row.liveWeights(() => alive(this)));
  }
  set morphWeights(weights: ArrayLike<number>) {
    readFloats("ModelNode.morphWeights", "the value", weights);
    alive(this).#row.setWeights(Array.from(weights));
  }

  /** The names that go with `morphWeights`. A target with none in the file is called by its index. */
  get morphNames(): string[] {
    const { nodes, morphNames } = alive(this).#home.template.outline;
    const { mesh, weights } = nodes[this.#index];
    return Array.from(weights, (_, i) => morphNames[mesh ?? -1]?.[i] || String(i));
  }

  /** One for each primitive of its own mesh. Other nodes of the model may wear the same ones. */
  get materials(): Material[] {
    return alive(this).#home.materials().ofNode(this.#index);
  }

  /** Gives its own mesh another material, and no other node's. Null gives it the model's again. */
  setMaterial(material: Material | null): this {
    const where = "ModelNode.setMaterial";
    const home = alive(this).#home;
    home.materials().replaceOnNode(where, this.#index, material);
    if (material && home.template.outline.nodes[this.#index].mesh === undefined) {
      warnOnce(`${where}: the node "${this.name}" has no mesh; set it on the nodes under it`);
    }
    return this;
  }

  /** The first with this name, among itself, the nodes under it and what has been added to those. */
  override getObjectByName(name: string): Object3D | undefined {
    string("ModelNode.getObjectByName", "name", name);
    if (this.name === name) return this;
    const home = this.#home;
    const index = home.template.tree.subtree(this.#index).find((node) => home.template.rig.nodeNames[node] === name);
    return (index === undefined ? undefined : home.at(index)) ?? super.getObjectByName(name);
  }

  /**
   * A new model of it and the nodes under it, which shares their geometry. It is at rest, with this node at its origin,
   * and turned and sized as in the file. It has the clips that move it.
   */
  toModel(): GLTFModel {
    return alive(this).#home.toModel(this.#index);
  }

  /** @internal */
  override get [SLOT](): number {
    alive(this).#row.pull();
    return super[SLOT];
  }

  /** @internal */
  override [WRITTEN](_slot: number, part: number): void {
    this.#row.push(part);
  }

  /** @internal */
  override get [WHOLE](): Object3D {
    return this.#home.model;
  }

  /** @internal */
  override get [LISTED_CHILDREN](): readonly Object3D[] {
    return this[IS_DISPOSED] ? [] : this.children;
  }

  /** @internal */
  override get [CARRIED](): readonly Object3D[] {
    const home = this.#home;
    const under = new Set(home.template.tree.subtree(this.#index));
    return [...home.addedObjects(under), ...home.model[ADDED].filter((object) => under.has(object[SOCKET] ?? -1))];
  }

  /** @internal */
  override get [HAS_INNER_NODES](): boolean {
    return true;
  }

  /** @internal */
  override [CHECK_MOVABLE](where: string): void {
    throw new TypeError(
      `${where}: the node "${this.name}" cannot leave its model; hide it with visible = false, or copy it with toModel()`,
    );
  }

  /** @internal A node cannot leave its model, so it is hidden for good. */
  protected override [RELEASE](): void {
    this.visible = false;
    this.#home.releaseUnder(this.#index);
    super[RELEASE]();
  }
}
