import { Matrix4 } from "three/src/math/Matrix4.js";
import { Vector3 } from "three/src/math/Vector3.js";
import type { Object3D } from "../scene/object3d.js";

const worldToListener = new Matrix4();
const place = new Vector3();

/** Takes note of the camera that has rendered to the window. */
export function hearFrom(cameraToWorld: Matrix4): void {
  worldToListener.copy(cameraToWorld).invert();
}

/** Where the object is for the listener. The next call overwrites the result. */
export function placeOf(object: Object3D): Vector3 {
  return object.getWorldPosition(place).applyMatrix4(worldToListener);
}
