import type { Euler } from "three/src/math/Euler.js";
import { Matrix4 } from "three/src/math/Matrix4.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { Vector3 } from "three/src/math/Vector3.js";
import { finite, oneOf } from "../core/checks.js";
import { alive } from "../core/engine-object.js";
import {
  fillQuaternion,
  fillVector,
  type Matrix4Like,
  type QuaternionLike,
  readMatrix,
  readQuaternion,
  readVector,
  readXyz,
  type Vector3Like,
} from "../core/vectors.js";
import { EULER_ORDERS, livePosition, liveQuaternion, liveRotation, liveScale } from "./live-transform.js";
import { POSITION, QUATERNION, SCALE, TRANSFORM_ROW, transforms } from "./node-store.js";
import { SLOT, TreeNode, WRITTEN } from "./tree-node.js";

const X_AXIS = new Vector3(1, 0, 0);
const Y_AXIS = new Vector3(0, 1, 0);
const Z_AXIS = new Vector3(0, 0, 1);

const position = new Vector3();
const scale = new Vector3();
const orientation = new Quaternion();
const turn = new Quaternion();
const matrix = new Matrix4();

function vectorOf(node: TreeNode, offset: number, out: Vector3): Vector3 {
  return out.fromArray(transforms, node[SLOT] * TRANSFORM_ROW + offset);
}

function orientationOf(node: TreeNode): Quaternion {
  return orientation.fromArray(transforms, node[SLOT] * TRANSFORM_ROW + QUATERNION);
}

function write<T extends TreeNode>(node: T, offset: number, value: Vector3 | Quaternion): T {
  const slot = node[SLOT];
  value.toArray(transforms, slot * TRANSFORM_ROW + offset);
  node[WRITTEN](slot, offset);
  return node;
}

/** The hottest call of many games, so it works on the shared array directly. */
function rotate<T extends TreeNode>(node: T, axis: Vector3, angle: number): T {
  const slot = node[SLOT];
  const at = slot * TRANSFORM_ROW + QUATERNION;
  const t = transforms;
  const sin = Math.sin(angle / 2);
  const cos = Math.cos(angle / 2);
  const x = t[at];
  const y = t[at + 1];
  const z = t[at + 2];
  const w = t[at + 3];
  t[at] = x * cos + sin * (w * axis.x + y * axis.z - z * axis.y);
  t[at + 1] = y * cos + sin * (w * axis.y + z * axis.x - x * axis.z);
  t[at + 2] = z * cos + sin * (w * axis.z + x * axis.y - y * axis.x);
  t[at + 3] = w * cos - sin * (x * axis.x + y * axis.y + z * axis.z);
  node[WRITTEN](slot, QUATERNION);
  return node;
}

function translate<T extends TreeNode>(node: T, axis: Vector3, distance: number): T {
  const step = scale.copy(axis).applyQuaternion(orientationOf(node));
  return write(node, POSITION, vectorOf(node, POSITION, position).addScaledVector(step, distance));
}

export function localMatrixOf(node: TreeNode, out: Matrix4): Matrix4 {
  return out.compose(vectorOf(node, POSITION, position), orientationOf(node), vectorOf(node, SCALE, scale));
}

/** The part of `Object3D` that is its place in its parent. */
export abstract class LocalTransform extends TreeNode {
  #live: { position?: Vector3; rotation?: Euler; quaternion?: Quaternion; scale?: Vector3 } | undefined;

  /** In its parent's space. It is live: `position.x += 1` moves the object. */
  get position(): Vector3 {
    return ((alive(this).#live ??= {}).position ??= livePosition(this));
  }
  set position(value: Vector3Like) {
    write(this, POSITION, readVector("Object3D.position", "the value", value));
  }
  /** Fills `out` with `position`, and returns it. */
  getPosition<T extends Vector3Like>(out: T): T {
    return fillVector("Object3D.getPosition", out, vectorOf(this, POSITION, position));
  }
  /** Sets `position` from three numbers or a vector. */
  setPosition(x: number | Vector3Like, y?: number, z?: number): this {
    return write(this, POSITION, readXyz("Object3D.setPosition", x, y, z));
  }

  /** Euler angles in radians, in the order XYZ by default. It is live, and always agrees with `quaternion`. */
  get rotation(): Euler {
    return ((alive(this).#live ??= {}).rotation ??= liveRotation(this));
  }
  set rotation(value: Vector3Like) {
    this.setRotation(value);
  }
  /** Fills `out` with `rotation`, and returns it. */
  getRotation<T extends Vector3Like>(out: T): T {
    const { rotation } = this;
    fillVector("Object3D.getRotation", out, rotation);
    return "order" in out ? Object.assign(out, { order: rotation.order }) : out;
  }
  /** Sets `rotation` from three angles, a vector or an `Euler`. */
  setRotation(x: number | Vector3Like, y?: number, z?: number): this {
    const where = "Object3D.setRotation";
    const order = (x as Partial<Euler> | null)?.order ?? this.rotation.order;
    this.rotation.setFromVector3(readXyz(where, x, y, z), oneOf(where, "order", order, EULER_ORDERS));
    return this;
  }

  /** Its orientation in its parent's space. It is live. */
  get quaternion(): Quaternion {
    return ((alive(this).#live ??= {}).quaternion ??= liveQuaternion(this));
  }
  set quaternion(value: QuaternionLike) {
    write(this, QUATERNION, readQuaternion("Object3D.quaternion", "the value", value));
  }
  /** Fills `out` with `quaternion`, and returns it. */
  getQuaternion<T extends QuaternionLike>(out: T): T {
    return fillQuaternion("Object3D.getQuaternion", out, orientationOf(this));
  }
  /** Sets `quaternion` from four numbers or a quaternion. */
  setQuaternion(x: number | QuaternionLike, y?: number, z?: number, w?: number): this {
    const value = typeof x === "object" ? x : { x, y, z, w };
    return write(this, QUATERNION, readQuaternion("Object3D.setQuaternion", "quaternion", value));
  }

  /** Along its own axes. It is live. Default (1, 1, 1). */
  get scale(): Vector3 {
    return ((alive(this).#live ??= {}).scale ??= liveScale(this));
  }
  set scale(value: Vector3Like) {
    write(this, SCALE, readVector("Object3D.scale", "the value", value));
  }
  /** Fills `out` with `scale`, and returns it. */
  getScale<T extends Vector3Like>(out: T): T {
    return fillVector("Object3D.getScale", out, vectorOf(this, SCALE, scale));
  }
  /** Sets `scale` from three numbers or a vector. */
  setScale(x: number | Vector3Like, y?: number, z?: number): this {
    return write(this, SCALE, readXyz("Object3D.setScale", x, y, z));
  }

  /** Transforms it in its parent's space. A shear is lost. */
  applyMatrix4(transform: Matrix4Like): this {
    const applied = readMatrix("Object3D.applyMatrix4", "matrix", transform);
    localMatrixOf(this, matrix).premultiply(applied).decompose(position, orientation, scale);
    return write(write(write(this, POSITION, position), QUATERNION, orientation), SCALE, scale);
  }

  /** Turns it in its parent's space. */
  applyQuaternion(quaternion: QuaternionLike): this {
    const applied = readQuaternion("Object3D.applyQuaternion", "quaternion", quaternion);
    return write(this, QUATERNION, orientationOf(this).premultiply(applied));
  }

  /** Sets its orientation to `angle` radians about an axis of length 1. */
  setRotationFromAxisAngle(axis: Vector3Like, angle: number): this {
    const where = "Object3D.setRotationFromAxisAngle";
    return write(
      this,
      QUATERNION,
      turn.setFromAxisAngle(readVector(where, "axis", axis), finite(where, "angle", angle)),
    );
  }

  /** Sets its orientation from a matrix with no scale. */
  setRotationFromMatrix(rotation: Matrix4Like): this {
    const source = readMatrix("Object3D.setRotationFromMatrix", "matrix", rotation);
    return write(this, QUATERNION, turn.setFromRotationMatrix(source));
  }

  /** Turns it by `angle` radians about an axis of length 1 in its own space. */
  rotateOnAxis(axis: Vector3Like, angle: number): this {
    const where = "Object3D.rotateOnAxis";
    return rotate(this, readVector(where, "axis", axis), finite(where, "angle", angle));
  }

  /** Turns it by `angle` radians about an axis of length 1 in the world. Its parents must not be rotated. */
  rotateOnWorldAxis(axis: Vector3Like, angle: number): this {
    const where = "Object3D.rotateOnWorldAxis";
    turn.setFromAxisAngle(readVector(where, "axis", axis), finite(where, "angle", angle));
    return write(this, QUATERNION, orientationOf(this).premultiply(turn));
  }

  /** Turns it by `angle` radians about its own x axis. */
  rotateX(angle: number): this {
    return rotate(this, X_AXIS, finite("Object3D.rotateX", "angle", angle));
  }
  /** Turns it by `angle` radians about its own y axis. */
  rotateY(angle: number): this {
    return rotate(this, Y_AXIS, finite("Object3D.rotateY", "angle", angle));
  }
  /** Turns it by `angle` radians about its own z axis. */
  rotateZ(angle: number): this {
    return rotate(this, Z_AXIS, finite("Object3D.rotateZ", "angle", angle));
  }

  /** Moves it along an axis of length 1 in its own space. */
  translateOnAxis(axis: Vector3Like, distance: number): this {
    const where = "Object3D.translateOnAxis";
    return translate(this, readVector(where, "axis", axis), finite(where, "distance", distance));
  }
  /** Moves it along its own x axis. */
  translateX(distance: number): this {
    return translate(this, X_AXIS, finite("Object3D.translateX", "distance", distance));
  }
  /** Moves it along its own y axis. */
  translateY(distance: number): this {
    return translate(this, Y_AXIS, finite("Object3D.translateY", "distance", distance));
  }
  /** Moves it along its own z axis. */
  translateZ(distance: number): this {
    return translate(this, Z_AXIS, finite("Object3D.translateZ", "distance", distance));
  }
}
