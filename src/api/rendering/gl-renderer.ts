import { Matrix4 } from "three/src/math/Matrix4.js";
import { Camera, viewpointOf } from "../cameras/camera.js";
import { between, instance, oneOf } from "../core/checks.js";
import { prepareToDraw, world } from "../core/engine.js";
import { alive, EngineObject, HANDLE } from "../core/engine-object.js";
import { Scene } from "../scene/scene.js";
import { RenderDestination, TARGET } from "./destination.js";

const viewpoint = new Matrix4();
const view = new Float64Array(34);

const TONE_MAPPINGS = ["none", "neutral", "aces"] as const;
export type ToneMapping = (typeof TONE_MAPPINGS)[number];

/** Draws scenes. */
export class GLRenderer extends EngineObject {
  #toneMapping: ToneMapping = "none";
  #exposure = 1;

  /**
   * How light brighter than white is shown. "none", the default, clips it; "neutral" is Khronos PBR Neutral, which
   * keeps hues; "aces" is filmic. Backgrounds other than HDR pictures are shown as they are.
   */
  get toneMapping(): ToneMapping {
    return alive(this).#toneMapping;
  }
  set toneMapping(value: ToneMapping) {
    alive(this).#toneMapping = oneOf("GLRenderer.toneMapping", "the value", value, TONE_MAPPINGS);
  }

  /** Multiplies light before tone mapping, "none" included. Default 1. */
  get exposure(): number {
    return alive(this).#exposure;
  }
  set exposure(value: number) {
    alive(this).#exposure = between("GLRenderer.exposure", "the value", value, 0);
  }

  /** Draws the scene as the camera sees it, into the window or else `target`. Call it from the `render` callback. */
  render(scene: Scene, camera: Camera, target?: RenderDestination | null): void {
    const where = "GLRenderer.render";
    alive(this);
    const canvas = target == null ? 0 : instance(where, "target", target, RenderDestination, "a UI3DViewer")[TARGET];
    prepareToDraw();
    instance(where, "scene", scene, Scene, "a Scene");
    viewpointOf(instance(where, "camera", camera, Camera, "a Camera"), viewpoint).toArray(view, 0);
    camera.projectionMatrix.toArray(view, 16);
    view[32] = TONE_MAPPINGS.indexOf(this.#toneMapping);
    view[33] = this.#exposure;
    world.render(scene[HANDLE], view, canvas);
  }
}
