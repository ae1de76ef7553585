import { Vector3 } from "three/src/math/Vector3.js";
import { amount, instance, integer } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import { withRefs } from "../core/native-ref.js";
import { PLAIN_LOOK } from "../materials/look.js";
import { METALNESS, ROUGHNESS, SURFACE_ROW, surfaces } from "../scene/node-store.js";
import { Object3D } from "../scene/object3d.js";
import { SKETCH, type Sketch, sketchOf } from "../scene/sketch.js";
import { SLOT } from "../scene/tree-node.js";
import { GLTFModel, PARTS_OF } from "./gltf-model.js";
import { unitShape } from "./shapes.js";
import { SimpleModel } from "./simple-model.js";

/** One primitive of a model that shows a `Reflector`'s picture. */
export interface PrimitiveReference {
  readonly model: SimpleModel | GLTFModel;
  /** An index into its `meshes`. */
  readonly mesh_id: number;
  /** An index into that mesh's `primitives`. */
  readonly prim_id: number;
}

/**
 * A flat mirror in its XY plane. The models that are added to it reflect the scene where they lie within its rectangle,
 * as much and as sharply as their materials say. With no children and no `prim_refs` it is
 * a perfect mirror itself, facing +Z.
 */
export class Reflector extends Object3D {
  #width = 1;
  #height = 1;
  #references: PrimitiveReference[] = [];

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

  /** A copy of the list that `addPrimitiveReference` has made, without the models that have been disposed. */
  get prim_refs(): PrimitiveReference[] {
    return alive(this).#references.filter(({ model }) => !model[IS_DISPOSED]);
  }

  /**
   * Has one primitive of a model reflect as a child would, wherever that model is in the scene. A primitive shows the
   * last reflector that has named it. A `SimpleModel` has only (0, 0).
   */
  addPrimitiveReference(model: SimpleModel | GLTFModel, mesh_id = 0, prim_id = 0): this {
    const where = "Reflector.addPrimitiveReference";
    let parts = [0];
    if (model instanceof GLTFModel) {
      parts = instance(where, "model", model, GLTFModel)[PARTS_OF](where, { mesh_id, prim_id });
    } else {
      instance(where, "model", model, SimpleModel, "a SimpleModel or a GLTFModel");
      integer(where, "mesh_id", mesh_id, 0, 0);
      integer(where, "prim_id", prim_id, 0, 0);
    }
    world.addReflectingParts(this[HANDLE], model[HANDLE], Uint32Array.from(parts));
    this.#references = [...this.prim_refs, Object.freeze({ model, mesh_id, prim_id })];
    return this;
  }

  /** Empties `prim_refs`. */
  clearPrimitiveReferences(): this {
    world.clearReflectingParts(this[HANDLE]);
    this.#references = [];
    return this;
  }

  /** @internal */
  [SKETCH](): Sketch {
    const cornerAt = (i: number) => new Vector3(((i & 1) - 0.5) * this.#width, ((i >> 1) - 0.5) * this.#height, 0);
    return sketchOf([0, 1, 1, 3, 3, 2, 2, 0].map((i) => cornerAt(i).applyMatrix4(this.matrixWorld)));
  }

  #resize(width: number, height: number): void {
    withRefs((hold) =>
      world.setSimpleModel(this[HANDLE], hold(unitShape("plane")), PLAIN_LOOK.handle(false), width, height, 1),
    );
    this.#width = width;
    this.#height = height;
  }
}
