import { Matrix4 } from "three/src/math/Matrix4.js";
import { Vector3 } from "three/src/math/Vector3.js";

const unproject = new Matrix4();

/**
 * The line in the world that a camera sees at a point of its picture, given from 0 to 1 from the top left. It starts
 * in the camera's own XY plane, which in perspective is at the eye, or in the near plane if that lies behind.
 * `near` and `far` are distances along it.
 */
export function sightLine(
  cameraToWorld: Matrix4,
  projection: Matrix4,
  across: number,
  down: number,
): { origin: Vector3; direction: Vector3; near: number; far: number } {
  unproject.copy(projection).invert();
  const atDepth = (depth: number) => new Vector3(2 * across - 1, 1 - 2 * down, depth).applyMatrix4(unproject);
  const start = atDepth(-1);
  // Not by the far plane, which a custom projection may put at infinity.
  const direction = atDepth(0).sub(start).normalize();
  const near = start.z / direction.z;
  const far = atDepth(1).z / direction.z;
  const behind = Math.min(near, 0);
  const origin = start.addScaledVector(direction, behind - near).applyMatrix4(cameraToWorld);
  return { origin, direction: direction.transformDirection(cameraToWorld), near: near - behind, far: far - behind };
}
