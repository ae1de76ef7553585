import { Color } from "three/src/math/Color.js";
import { Euler } from "three/src/math/Euler.js";
import { Matrix4 } from "three/src/math/Matrix4.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { Vector2 } from "three/src/math/Vector2.js";
import { Vector3 } from "three/src/math/Vector3.js";

export { Color, Euler, Matrix4, Quaternion, Vector2, Vector3 };
export { Box2 } from "three/src/math/Box2.js";
export { Box3 } from "three/src/math/Box3.js";
export { ColorManagement } from "three/src/math/ColorManagement.js";
export { Cylindrical } from "three/src/math/Cylindrical.js";
export { Frustum } from "three/src/math/Frustum.js";
export { Line3 } from "three/src/math/Line3.js";
export { MathUtils } from "three/src/math/MathUtils.js";
export { Matrix2 } from "three/src/math/Matrix2.js";
export { Matrix3 } from "three/src/math/Matrix3.js";
export { Plane } from "three/src/math/Plane.js";
export { Ray } from "three/src/math/Ray.js";
export { Sphere } from "three/src/math/Sphere.js";
export { Spherical } from "three/src/math/Spherical.js";
export { SphericalHarmonics3 } from "three/src/math/SphericalHarmonics3.js";
export { Triangle } from "three/src/math/Triangle.js";
export { Vector4 } from "three/src/math/Vector4.js";

/**
 * The engine has its own copy of three's math, yet `model.position instanceof Vector3` should hold. So the classes
 * that it hands out go by three's flags. Subclasses inherit this method, and keep the ordinary test.
 */
function recogniseByFlag(type: object, flag: string): void {
  Object.defineProperty(type, Symbol.hasInstance, {
    configurable: true,
    value(this: object, value: unknown): boolean {
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return (value as Record<string, unknown> | null | undefined)?.[flag] === true;
    },
  });
}

recogniseByFlag(Color, "isColor");
recogniseByFlag(Euler, "isEuler");
recogniseByFlag(Matrix4, "isMatrix4");
recogniseByFlag(Quaternion, "isQuaternion");
recogniseByFlag(Vector2, "isVector2");
recogniseByFlag(Vector3, "isVector3");
