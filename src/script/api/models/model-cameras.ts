import type { CameraData } from "../../../common/addon/descriptors.js";
import type { Camera } from "../cameras/camera.js";
import { OrthographicCamera } from "../cameras/orthographic-camera.js";
import { PerspectiveCamera } from "../cameras/perspective-camera.js";

export function cameraOf(data: CameraData): Camera {
  const { name, near, far } = data;
  const camera =
    data.type === "perspective"
      ? new PerspectiveCamera(data.fov, data.aspect, near, far)
      : new OrthographicCamera(-data.halfWidth, data.halfWidth, data.halfHeight, -data.halfHeight, near, far);
  return Object.assign(camera, { name });
}
