import { Euler, type EulerOrder } from "three/src/math/Euler.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import type { Vector3 } from "three/src/math/Vector3.js";
import { oneOf } from "../core/checks.js";
import { type Cells, liveClass, liveVector } from "../core/live.js";
import { POSITION, QUATERNION, SCALE, TRANSFORM_ROW, transforms } from "./node-store.js";
import { SLOT, type TreeNode, WRITTEN } from "./tree-node.js";

export const EULER_ORDERS = ["XYZ", "YXZ", "ZXY", "ZYX", "YZX", "XZY"] as const;

const makeQuaternion = liveClass(Quaternion, ["_x", "_y", "_z", "_w"]);
const makeEuler = liveClass(Euler, ["_x", "_y", "_z"]);

class TransformCells implements Cells {
  constructor(
    readonly name: string,
    private readonly owner: TreeNode,
    private readonly offset: number,
  ) {}

  get(index: number): number {
    return transforms[this.owner[SLOT] * TRANSFORM_ROW + this.offset + index];
  }

  set(index: number, value: number): void {
    const slot = this.owner[SLOT];
    transforms[slot * TRANSFORM_ROW + this.offset + index] = value;
    this.owner[WRITTEN](slot, this.offset);
  }
}

const current = new Quaternion();

/** Angles that are worked out from the quaternion only when it has changed, so that `rotation.y += 1` never wraps. */
class AngleCells implements Cells {
  readonly name = "Object3D.rotation";
  readonly #angles = new Euler();
  readonly #agreesWith = new Quaternion();

  constructor(private readonly owner: TreeNode) {}

  get angles(): Euler {
    current.fromArray(transforms, this.owner[SLOT] * TRANSFORM_ROW + QUATERNION);
    if (!current.equals(this.#agreesWith)) this.#angles.setFromQuaternion(this.#agreesWith.copy(current));
    return this.#angles;
  }

  get(index: number): number {
    const { angles } = this;
    return index === 0 ? angles.x : index === 1 ? angles.y : angles.z;
  }

  set(index: number, value: number): void {
    this.angles[index === 0 ? "x" : index === 1 ? "y" : "z"] = value;
  }

  readonly writeQuaternion = (): void => {
    const slot = this.owner[SLOT];
    this.#agreesWith.setFromEuler(this.#angles).toArray(transforms, slot * TRANSFORM_ROW + QUATERNION);
    this.owner[WRITTEN](slot, QUATERNION);
  };
}

export function livePosition(owner: TreeNode): Vector3 {
  return liveVector(new TransformCells("Object3D.position", owner, POSITION));
}

export function liveScale(owner: TreeNode): Vector3 {
  return liveVector(new TransformCells("Object3D.scale", owner, SCALE));
}

export function liveQuaternion(owner: TreeNode): Quaternion {
  const quaternion = makeQuaternion(new TransformCells("Object3D.quaternion", owner, QUATERNION));
  return Object.assign(quaternion, { isQuaternion: true });
}

export function liveRotation(owner: TreeNode): Euler {
  const cells = new AngleCells(owner);
  const euler = Object.defineProperty(Object.assign(makeEuler(cells), { isEuler: true }), "_order", {
    enumerable: true,
    get: () => cells.angles.order,
    set: (order: EulerOrder) => (cells.angles.order = oneOf(cells.name, "order", order, EULER_ORDERS)),
  });
  return euler._onChange(cells.writeQuaternion);
}
