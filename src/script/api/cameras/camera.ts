import { Matrix4 } from "three/src/math/Matrix4.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { Vector3 } from "three/src/math/Vector3.js";
import { Vector4 } from "three/src/math/Vector4.js";
import { finite, positive } from "../core/checks.js";
import { host } from "../core/engine.js";
import { alive } from "../core/engine-object.js";
import { fillMatrix, type Matrix4Like, readVector, type Vector3Like } from "../core/vectors.js";
import { LOOKS_BACKWARDS, Object3D, worldMatrixOf } from "../scene/object3d.js";
import { orientationOf } from "../scene/orientation.js";
import { sightLine } from "./sight-line.js";
import { WHOLE, windowEdgesOf } from "./window-view.js";

const UNIT_SCALE = new Vector3(1, 1, 1);
const position = new Vector3();
const orientation = new Quaternion();
const clip = new Vector4();
const viewpoint = new Matrix4();

/** Where a camera stands and how it is turned. As in three.js, a scale does not change what it sees. */
export function viewpointOf(camera: Camera, out: Matrix4): Matrix4 {
  position.setFromMatrixPosition(worldMatrixOf(camera, out));
  return out.compose(position, orientationOf(out, orientation), UNIT_SCALE);
}

/** Where a point of the world shows. */
export interface ScreenPoint {
  /** From the left. */
  x: number;
  /** From the top. */
  y: number;
  /** The distance along the view, which is below 0 behind the camera. */
  z: number;
  /** Whether it lies in the camera's view. Something may still hide it. */
  visible: boolean;
}

/** The rectangle that a camera's picture fills: of the size given, or else where it last drew in the window. */
function pictureOf(where: string, camera: Camera, width: number | undefined, height: number | undefined) {
  const [left, top, right, bottom] = width == null && height == null ? windowEdgesOf(camera) : WHOLE;
  // A minimised window has no size.
  const window = host.display.size();
  const across = positive(where, "width", width ?? (window.width || 1));
  const down = positive(where, "height", height ?? (window.height || 1));
  return { x: left * across, y: top * down, width: (right - left) * across, height: (bottom - top) * down };
}

/** A point of view, which looks along its own -z. */
export class Camera extends Object3D {
  readonly #projection = new Matrix4();
  readonly #projectionInverse = new Matrix4();
  readonly #worldInverse = new Matrix4();

  /** Always true, as in three.js. */
  get isCamera(): true {
    return true;
  }

  /** From the world to its own space, as of this read. */
  get matrixWorldInverse(): Matrix4 {
    return viewpointOf(this, this.#worldInverse).invert();
  }
  /** Fills `out` with `matrixWorldInverse`, and returns it. */
  getMatrixWorldInverse<T extends Matrix4Like>(out: T): T {
    return fillMatrix("Camera.getMatrixWorldInverse", out, this.matrixWorldInverse);
  }

  /** From its own space to clip space. It is what the renderer uses, so it may be changed for a custom projection. */
  get projectionMatrix(): Matrix4 {
    return alive(this).#projection;
  }
  /** Fills `out` with `projectionMatrix`, and returns it. */
  getProjectionMatrix<T extends Matrix4Like>(out: T): T {
    return fillMatrix("Camera.getProjectionMatrix", out, this.projectionMatrix);
  }

  /** The inverse of `projectionMatrix`, as of this read. */
  get projectionMatrixInverse(): Matrix4 {
    return this.#projectionInverse.copy(this.projectionMatrix).invert();
  }
  /** Fills `out` with `projectionMatrixInverse`, and returns it. */
  getProjectionMatrixInverse<T extends Matrix4Like>(out: T): T {
    return fillMatrix("Camera.getProjectionMatrixInverse", out, this.projectionMatrixInverse);
  }

  /**
   * The ray in the world through a point of the window, in the units of mouse positions. Its direction has unit
   * length. It allows for the viewport that the camera last drew in.
   * For a picture of another size, such as a `UI3DViewer`'s, give `width` and `height`.
   */
  getRay(x: number, y: number, width?: number, height?: number): { origin: Vector3; direction: Vector3 } {
    const where = "Camera.getRay";
    const picture = pictureOf(where, this, width, height);
    const across = (finite(where, "x", x) - picture.x) / picture.width;
    const down = (finite(where, "y", y) - picture.y) / picture.height;
    const { origin, direction } = sightLine(viewpointOf(this, viewpoint), this.projectionMatrix, across, down);
    return { origin, direction };
  }

  /** Where a point of the world shows, in the units of mouse positions. `width` and `height` are as for `getRay`. */
  worldToScreen(point: Vector3Like, width?: number, height?: number): ScreenPoint {
    const where = "Camera.worldToScreen";
    const picture = pictureOf(where, this, width, height);
    const toCamera = this.matrixWorldInverse;
    const local = readVector(where, "point", point).applyMatrix4(toCamera);
    const { x, y, z, w } = clip.set(local.x, local.y, local.z, 1).applyMatrix4(this.projectionMatrix);
    // Without its sign, so that what is behind stays on its own side.
    const reach = Math.max(Math.abs(w), 1e-12);
    return {
      x: picture.x + (picture.width * (1 + x / reach)) / 2,
      y: picture.y + (picture.height * (1 - y / reach)) / 2,
      z: -local.z,
      visible: Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= w,
    };
  }

  /** @internal */
  override get [LOOKS_BACKWARDS](): boolean {
    return true;
  }
}
