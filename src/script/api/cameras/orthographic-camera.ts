import { finite, outOfRange, positive } from "../core/checks.js";
import { Camera } from "./camera.js";

/** A camera that sees a box, with no perspective. After changing a property, call `updateProjectionMatrix`. */
export class OrthographicCamera extends Camera {
  /** The left side of the box, in the camera's own space. */
  left: number;
  /** The right side of the box. */
  right: number;
  /** The top of the box. */
  top: number;
  /** The bottom of the box. */
  bottom: number;
  /** The distance of the nearest that it sees. */
  near: number;
  /** The distance of the farthest that it sees. */
  far: number;
  /** Narrows the box about its middle by this factor. */
  zoom = 1;

  constructor(left = -1, right = 1, top = 1, bottom = -1, near = 0.1, far = 2000) {
    super();
    this.left = left;
    this.right = right;
    this.top = top;
    this.bottom = bottom;
    this.near = near;
    this.far = far;
    this.#project("new OrthographicCamera");
  }

  /** Always true, as in three.js. */
  get isOrthographicCamera(): true {
    return true;
  }

  /** Makes `projectionMatrix` from the properties. */
  updateProjectionMatrix(): void {
    this.#project("OrthographicCamera.updateProjectionMatrix");
  }

  #project(where: string): void {
    const { left, right, top, bottom, near, far, zoom } = this;
    const width = finite(where, "right", right) - finite(where, "left", left);
    const height = finite(where, "top", top) - finite(where, "bottom", bottom);
    if (width === 0) throw outOfRange(where, "right", "other than left", right);
    if (height === 0) throw outOfRange(where, "top", "other than bottom", top);
    if (finite(where, "far", far) <= finite(where, "near", near)) throw outOfRange(where, "far", "beyond near", far);
    const inset = (1 - 1 / positive(where, "zoom", zoom)) / 2;
    const [x, y] = [width * inset, height * inset];
    this.projectionMatrix.makeOrthographic(left + x, right - x, top - y, bottom + y, near, far);
  }
}
