import { finite, outOfRange, positive } from "../core/checks.js";
import { Camera } from "./camera.js";

/** A camera to which far things look smaller. After changing a property, call `updateProjectionMatrix`. */
export class PerspectiveCamera extends Camera {
  /** The vertical field of view, in degrees. */
  fov: number;
  /** Width over height. */
  aspect: number;
  /** The distance of the nearest that it sees. */
  near: number;
  /** The distance of the farthest that it sees. */
  far: number;
  /** Narrows the view by this factor. */
  zoom = 1;

  constructor(fov = 50, aspect = 1, near = 0.1, far = 200) {
    super();
    this.fov = fov;
    this.aspect = aspect;
    this.near = near;
    this.far = far;
    this.#project("new PerspectiveCamera");
  }

  /** Always true, as in three.js. */
  get isPerspectiveCamera(): true {
    return true;
  }

  /** Makes `projectionMatrix` from the properties. */
  updateProjectionMatrix(): void {
    this.#project("PerspectiveCamera.updateProjectionMatrix");
  }

  #project(where: string): void {
    const { fov, aspect, near, far, zoom } = this;
    if (positive(where, "fov", fov) >= 180) throw outOfRange(where, "fov", "less than 180", fov);
    if (finite(where, "far", far) <= positive(where, "near", near)) throw outOfRange(where, "far", "beyond near", far);
    const top = (near * Math.tan((fov * Math.PI) / 360)) / positive(where, "zoom", zoom);
    const right = top * positive(where, "aspect", aspect);
    this.projectionMatrix.makePerspective(-right, right, top, -top, near, far);
  }
}
