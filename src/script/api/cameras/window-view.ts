import { Matrix4 } from "three/src/math/Matrix4.js";
import type { Scene } from "../scene/scene.js";

/** What has last been rendered to the window, and from where. */
export const windowView: { scene?: Scene; layers: number; readonly viewpoint: Matrix4; readonly projection: Matrix4 } =
  {
    layers: 0,
    viewpoint: new Matrix4(),
    projection: new Matrix4(),
  };

export function noteWindowView(scene: Scene, cameraToWorld: Matrix4, cameraProjection: Matrix4, layers: number): void {
  windowView.scene = scene;
  windowView.layers = layers;
  windowView.viewpoint.copy(cameraToWorld);
  windowView.projection.copy(cameraProjection);
}
