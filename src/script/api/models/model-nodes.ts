import type { ModelPose } from "../animation/model-pose.js";
import type { Camera } from "../cameras/camera.js";
import { world } from "../core/engine.js";
import { IS_DISPOSED } from "../core/engine-object.js";
import { VISIBLE } from "../scene/node-store.js";
import type { Object3D } from "../scene/object3d.js";
import { ADDED } from "../scene/tree-node.js";
import type { GLTFModel } from "./gltf-model.js";
import { cameraOf } from "./model-cameras.js";
import type { ModelMaterials } from "./model-materials.js";
import { ModelNode, type NodeHome } from "./model-node.js";
import type { ModelTemplate } from "./model-template.js";
import { readFlags } from "./node-row.js";

/** The nodes of one model, each made when it is first asked for. */
export class ModelNodes implements NodeHome {
  /** Parents come before their children. */
  readonly #made = new Map<number, ModelNode>();
  #all: readonly ModelNode[] | undefined;
  #cameras: readonly Camera[] | undefined;
  #isReleasing = false;

  constructor(
    readonly model: GLTFModel,
    readonly template: ModelTemplate,
    readonly pose: ModelPose,
    readonly toModel: (node: number) => GLTFModel,
    readonly materials: () => ModelMaterials,
  ) {}

  get all(): readonly ModelNode[] {
    const { nodes } = this.template.outline;
    return (this.#all ??= Object.freeze(
      nodes.flatMap(({ unlisted }, index) => (unlisted ? [] : (this.at(index) ?? []))),
    ));
  }

  get cameras(): readonly Camera[] {
    this.#cameras ??= Object.freeze(
      this.template.outline.nodes.flatMap(({ camera: data }, index) => {
        const node = data && this.at(index);
        if (!node) return [];
        const camera = cameraOf(data);
        node.add(camera);
        return camera;
      }),
    );
    return this.#cameras;
  }

  cameraAt(index: number): Camera | undefined {
    const node = this.at(index);
    return this.cameras.find((camera) => !camera[IS_DISPOSED] && camera.parent === node);
  }

  find(name: string): ModelNode | undefined {
    const index = this.template.rig.findNode(name);
    return index === undefined || this.template.outline.nodes[index].unlisted ? undefined : this.at(index);
  }

  /** Undefined if it has been disposed, or a node above it has, or it is none of the file's. */
  at(index: number): ModelNode | undefined {
    if (this.template.outline.nodes[index].pointer) return undefined;
    const missing: number[] = [];
    let node: ModelNode | undefined;
    for (const above of this.template.tree.lineOf(index)) {
      if ((node = this.#made.get(above))) break;
      missing.push(above);
    }
    if (node?.[IS_DISPOSED]) return undefined;
    for (const next of missing.reverse()) this.#made.set(next, (node = new ModelNode(this, next, node ?? this.model)));
    return node;
  }

  /** What scripts have added to its nodes; to all, or to some. */
  addedObjects(indices: Iterable<number> = this.#made.keys()): Object3D[] {
    return Array.from(indices).flatMap((index) => this.#made.get(index)?.[ADDED] ?? []);
  }

  /** Gives each node the flags of its source in another model. That of `shown` is visible even if its source is not. */
  copyFlags(other: ModelNodes, sources: readonly number[], shown: number): void {
    sources.forEach((source, index) => {
      const isForced = source === shown || this.template.outline.nodes[index].unlisted;
      world.setModelNodeFlags(this.pose.model, index, readFlags(other, source) | (isForced ? VISIBLE : 0));
    });
  }

  releaseUnder(top: number): void {
    this.#all = undefined;
    if (!this.#isReleasing) this.#dispose(this.template.tree.subtree(top).slice(1));
  }

  release(): void {
    for (const camera of this.#cameras ?? []) camera.dispose();
    this.#dispose([...this.#made.keys()]);
  }

  #dispose(indices: readonly number[]): void {
    this.#isReleasing = true;
    for (const index of indices) this.#made.get(index)?.dispose();
    this.#isReleasing = false;
  }
}
