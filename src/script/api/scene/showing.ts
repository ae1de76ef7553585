import { Layers } from "three/src/core/Layers.js";
import { amount, finite, integer, record } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE } from "../core/engine-object.js";
import type { TreeNode } from "./tree-node.js";

export const DEFAULT_LAYERS = 1;
export const MOST_LOD_BIAS = 1000;
/** The addon orders by 32-bit floats. */
const LAST_ORDER = 3e38;

const layerIn = (method: string, layer: unknown) => integer(`Layers.${method}`, "layer", layer, 0, 31);

/** three's `Layers`, which refuses what is not a layer. */
class CheckedLayers extends Layers {
  override set(layer: number): void {
    super.set(layerIn("set", layer));
  }
  override enable(layer: number): void {
    super.enable(layerIn("enable", layer));
  }
  override disable(layer: number): void {
    super.disable(layerIn("disable", layer));
  }
  override toggle(layer: number): void {
    super.toggle(layerIn("toggle", layer));
  }
  override isEnabled(layer: number): boolean {
    return super.isEnabled(layerIn("isEnabled", layer));
  }
  override test(layers: Layers): boolean {
    finite("Layers.test", "layers.mask", record("Layers.test", "layers", layers).mask);
    return super.test(layers);
  }
}

/** An object's layers, render order and bias. Only an object that uses them has one. */
export class Showing {
  readonly layers: Layers = new CheckedLayers();
  #mask = DEFAULT_LAYERS;
  #renderOrder = 0;
  #lodBias = 1;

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

  get lodBias(): number {
    return this.#lodBias;
  }
  set lodBias(bias: number) {
    this.#send(this.#mask, this.#renderOrder, amount("Object3D.lodBias", "the value", bias, MOST_LOD_BIAS));
  }

  copyLayers(layers: Pick<Layers, "mask">): void {
    this.layers.mask = record("Object3D.layers", "the value", layers).mask;
  }

  #send(mask: number, order: number, lodBias = this.#lodBias): void {
    world.setShowing(alive(this.owner)[HANDLE], mask | 0, Math.min(Math.max(order, -LAST_ORDER), LAST_ORDER), lodBias);
    this.#mask = mask;
    this.#renderOrder = order;
    this.#lodBias = lodBias;
  }
}
