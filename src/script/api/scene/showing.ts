import { Layers } from "three/src/core/Layers.js";
import { finite, record } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE } from "../core/engine-object.js";
import type { TreeNode } from "./tree-node.js";

export const DEFAULT_LAYERS = 1;
/** The addon orders by 32-bit floats. */
const LAST_ORDER = 3e38;

/** An object's layers and render order. Only an object that uses them has one. */
export class Showing {
  readonly layers = new Layers();
  #mask = DEFAULT_LAYERS;
  #renderOrder = 0;

  constructor(private readonly owner: TreeNode) {
    Object.defineProperty(this.layers, "mask", {
      enumerable: true,
      get: () => this.#mask,
      set: (mask: unknown) => this.#send(finite("Object3D.layers", "mask", mask), this.#renderOrder),
    });
  }

  get renderOrder(): number {
    return this.#renderOrder;
  }
  set renderOrder(order: number) {
    // three.js scripts write Infinity for "last".
    this.#send(
      this.#mask,
      order === Infinity || order === -Infinity ? order : finite("Object3D.renderOrder", "the value", order),
    );
  }

  copyLayers(layers: Pick<Layers, "mask">): void {
    this.layers.mask = record("Object3D.layers", "the value", layers).mask;
  }

  #send(mask: number, order: number): void {
    world.setShowing(alive(this.owner)[HANDLE], mask | 0, Math.min(Math.max(order, -LAST_ORDER), LAST_ORDER));
    this.#mask = mask;
    this.#renderOrder = order;
  }
}
