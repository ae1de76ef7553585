import { Vector2 } from "three/src/math/Vector2.js";
import type { Vector3 } from "three/src/math/Vector3.js";
import { alive } from "../core/engine-object.js";
import type { Material } from "../materials/material.js";
import { GLTFModel, MATERIAL_AT, PART_AT, PRIMITIVE_AT } from "../models/gltf-model.js";
import type { ModelNode } from "../models/model-node.js";
import { TintedObject } from "../models/tinted-object.js";
import type { Object3D } from "../scene/object3d.js";
import { PART, query, TRIANGLE, UV } from "./query.js";

/** What a hit tells of the surface. */
export interface SurfaceHit {
  /** The node of a `GLTFModel` that draws it. */
  readonly node: ModelNode | undefined;
  /** What it wears. Only a `Reflector` has none. */
  readonly material: Material | undefined;
  /** Its texture coordinates, if it has any: from the top left in a `GLTFModel`, and else from the bottom left. */
  uv: Vector2 | undefined;
  /** The triangle's index in its geometry. */
  triangle: number;
  /** An index into the `meshes` of a `GLTFModel`, and else 0. */
  mesh_id: number;
  /** An index into that mesh's `primitives`, and else 0. */
  prim_id: number;
}

/** @internal Takes the answer to the last query. A node or a material is made only if it is asked for. */
export class SurfacePoint implements SurfaceHit {
  name: string;
  uuid: string;
  uv: Vector2 | undefined;
  triangle = query[TRIANGLE];
  mesh_id = 0;
  prim_id = 0;
  readonly #part = query[PART];
  readonly #model: Object3D;

  constructor(public object: Object3D) {
    this.name = object.name;
    this.uuid = object.uuid;
    this.#model = object;
    if (object instanceof GLTFModel)
      ({ mesh_id: this.mesh_id, prim_id: this.prim_id } = object[PRIMITIVE_AT](this.#part));
    const v = object instanceof GLTFModel ? query[UV + 1] : 1 - query[UV + 1];
    this.uv = Number.isNaN(v) ? undefined : new Vector2(query[UV], v);
  }

  get node(): ModelNode | undefined {
    return this.#model instanceof GLTFModel ? alive(this.#model)[PART_AT](this.#part) : undefined;
  }

  get material(): Material | undefined {
    if (this.#model instanceof GLTFModel) return this.#model[MATERIAL_AT](this.#part);
    return this.#model instanceof TintedObject ? this.#model.material : undefined;
  }
}

/** @internal */
export class RayPoint extends SurfacePoint {
  constructor(
    object: Object3D,
    public distance: number,
    public position: Vector3,
    public normal: Vector3,
  ) {
    super(object);
  }
}
