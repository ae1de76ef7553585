import { Matrix4 } from "three/src/math/Matrix4.js";
import { Camera, viewpointOf } from "../cameras/camera.js";
import { instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, EngineObject, HANDLE } from "../core/engine-object.js";
import { Scene } from "../scene/scene.js";

const viewpoint = new Matrix4();
const view = new Float64Array(32);

/** Draws scenes. */
export class GLRenderer extends EngineObject {
  /** Draws the scene into the window, as the camera sees it. Call it from the `render` callback. */
  render(scene: Scene, camera: Camera): void {
    const where = "GLRenderer.render";
    alive(this);
    instance(where, "scene", scene, Scene, "a Scene");
    viewpointOf(instance(where, "camera", camera, Camera, "a Camera"), viewpoint).toArray(view, 0);
    camera.projectionMatrix.toArray(view, 16);
    world.render(scene[HANDLE], view);
  }
}
