import { Vector3 } from "three/src/math/Vector3.js";
import type { Object3D } from "../scene/object3d.js";

const shift = new Vector3();

/** Moves a model by the travel of one of its nodes. */
export class RootMotion {
  /** The addon writes here how far, in the model's own space. */
  readonly travel = new Float32Array(3);

  constructor(
    private readonly model: Object3D,
    readonly node: number,
  ) {}

  carryModel(): void {
    const { model } = this;
    shift.fromArray(this.travel).multiply(model.scale).applyQuaternion(model.quaternion).add(model.position);
    if (Number.isFinite(shift.x + shift.y + shift.z)) model.setPosition(shift);
  }
}
