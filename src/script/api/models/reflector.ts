import { amount } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE } from "../core/engine-object.js";
import { withRefs } from "../core/native-ref.js";
import { PLAIN_LOOK } from "../materials/look.js";
import { METALNESS, ROUGHNESS, SURFACE_ROW, surfaces } from "../scene/node-store.js";
import { Object3D } from "../scene/object3d.js";
import { SLOT } from "../scene/tree-node.js";
import { unitShape } from "./shapes.js";

/**
 * A flat mirror in its XY plane. The models that are added to it reflect the scene where they lie within its rectangle,
 * as much and as sharply as their materials say. With no children it is a perfect mirror itself, facing +Z.
 */
export class Reflector extends Object3D {
  #width = 1;
  #height = 1;

  constructor(width = 1, height = 1) {
    super();
    world.makeReflector(this[HANDLE]);
    surfaces[this[SLOT] * SURFACE_ROW + METALNESS] = 1;
    surfaces[this[SLOT] * SURFACE_ROW + ROUGHNESS] = 0;
    this.#resize(amount("new Reflector", "width", width), amount("new Reflector", "height", height));
  }

  /** Along its x axis, around its origin. Default 1. */
  get width(): number {
    return alive(this).#width;
  }
  set width(width: number) {
    this.#resize(amount("Reflector.width", "the value", width), this.#height);
  }

  /** Along its y axis. Default 1. */
  get height(): number {
    return alive(this).#height;
  }
  set height(height: number) {
    this.#resize(this.#width, amount("Reflector.height", "the value", height));
  }

  #resize(width: number, height: number): void {
    withRefs((hold) =>
      world.setSimpleModel(this[HANDLE], hold(unitShape("plane")), PLAIN_LOOK.handle(false), width, height, 1),
    );
    this.#width = width;
    this.#height = height;
  }
}
