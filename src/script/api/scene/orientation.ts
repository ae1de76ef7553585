import { Matrix3 } from "three/src/math/Matrix3.js";
import { Matrix4 } from "three/src/math/Matrix4.js";
import type { Quaternion } from "three/src/math/Quaternion.js";
import { Vector3 } from "three/src/math/Vector3.js";

const x = new Vector3();
const y = new Vector3();
const z = new Vector3();
const basis = new Matrix4();
const inverse = new Matrix3();

function readAxes(matrix: Matrix4): void {
  x.setFromMatrixColumn(matrix, 0);
  y.setFromMatrixColumn(matrix, 1);
  z.setFromMatrixColumn(matrix, 2);
}

/** Keeps `z`, and as much of `y` as is square to it. An axis that a scale of 0 has taken is made from the others. */
function fromAxes(out: Quaternion): Quaternion {
  if (z.lengthSq() === 0) z.crossVectors(x, y);
  if (z.lengthSq() === 0) return out.identity();
  z.normalize();
  if (y.cross(z).lengthSq() > 0) x.copy(y);
  else if (x.projectOnPlane(z).lengthSq() === 0) x.set(z.z, 0, -z.x);
  if (x.lengthSq() === 0) x.set(1, 0, 0);
  y.crossVectors(z, x.normalize());
  return out.setFromRotationMatrix(basis.makeBasis(x, y, z)).normalize();
}

/** The rotation that faces as `matrix` does and has the same way up, however that is mirrored, scaled or sheared. */
export function orientationOf(matrix: Matrix4, out: Quaternion): Quaternion {
  readAxes(matrix);
  return fromAxes(out);
}

/** The rotation within `space` that has the orientation of `wanted` outside it. */
export function orientationWithin(space: Matrix4, wanted: Matrix4, out: Quaternion): Quaternion {
  // A flattened space has no inverse, so only its turn is undone.
  if (inverse.setFromMatrix4(space).determinant() === 0) {
    inverse.setFromMatrix4(basis.makeRotationFromQuaternion(orientationOf(space, out)));
  }
  inverse.invert();
  readAxes(wanted);
  y.applyMatrix3(inverse);
  z.applyMatrix3(inverse);
  return fromAxes(out);
}
