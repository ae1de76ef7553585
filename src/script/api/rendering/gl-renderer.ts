import { Matrix4 } from "three/src/math/Matrix4.js";
import type { Handle } from "../../../common/addon/world.js";
import { hearFrom } from "../audio/listener.js";
import { Camera, viewpointOf } from "../cameras/camera.js";
import { noteWindowView } from "../cameras/window-view.js";
import { amount, boolean, finite, instance, list, oneOf, outOfRange, positive } from "../core/checks.js";
import { host, prepareToDraw, world } from "../core/engine.js";
import { alive, EngineObject, HANDLE, RELEASE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { NativeRef } from "../core/native-ref.js";
import { readVector, type Vector3Like } from "../core/vectors.js";
import { TextureSource } from "../images/texture-source.js";
import { LAYER_MASK } from "../scene/object3d.js";
import { Scene } from "../scene/scene.js";
import { CubeRenderTarget } from "./cube-render-target.js";
import { RenderDestination, TARGET } from "./destination.js";
import { heldTexture } from "./held-textures.js";
import { planPasses } from "./pass-plan.js";
import { BEGIN_DRAWING, GLRenderTarget } from "./render-target.js";
import { ShaderPass } from "./shader-pass.js";

const viewpoint = new Matrix4();
const view = new Float64Array(36);

const TONE_MAPPINGS = ["none", "neutral", "aces"] as const;
export type ToneMapping = (typeof TONE_MAPPINGS)[number];

type Target = GLRenderTarget | RenderDestination | null;

/** 0 stands for the window. */
function canvasOf(where: string, target: Target | undefined): Handle {
  if (target == null) return 0;
  if (target instanceof GLRenderTarget) return instance(where, "target", target, GLRenderTarget)[TARGET];
  return instance(where, "target", target, RenderDestination, "a GLRenderTarget or a UI3DViewer")[TARGET];
}

function sizeInUnits(target: Target | undefined): { width: number; height: number } {
  if (target instanceof RenderDestination) return { width: target.size.x, height: target.size.y };
  return target ?? host.display.size();
}

/** Draws scenes. */
export class GLRenderer extends EngineObject {
  #toneMapping: ToneMapping = "none";
  #exposure = 1;
  #useSSAO = false;
  #ssaoRadius = 0.5;
  #passes: ShaderPass[] = [];
  #chain: NativeRef | undefined;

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
    alive(this).#exposure = amount("GLRenderer.exposure", "the value", value);
  }

  /** Darkens indirect light in creases and corners. False by default. */
  get useSSAO(): boolean {
    return alive(this).#useSSAO;
  }
  set useSSAO(value: boolean) {
    alive(this).#useSSAO = boolean("GLRenderer.useSSAO", "the value", value);
  }

  /** How far, in world units, a surface is darkened by what is near it. Default 0.5. */
  get ssaoRadius(): number {
    return alive(this).#ssaoRadius;
  }
  set ssaoRadius(value: number) {
    alive(this).#ssaoRadius = amount("GLRenderer.ssaoRadius", "the value", value);
  }

  /** Effects that each `render` applies in order, after tone mapping. It may be changed in place. Empty by default. */
  get passes(): ShaderPass[] {
    return alive(this).#passes;
  }
  set passes(passes: ShaderPass[]) {
    const where = "GLRenderer.passes";
    list(where, "the value", passes).forEach((pass, i) => instance(where, `passes[${i}]`, pass, ShaderPass));
    alive(this).#passes = passes;
  }

  /**
   * Draws the scene as the camera sees it, into the window or else `target`. Call it from the `render` callback. A
   * scene with no background lies over what this frame has drawn there.
   */
  render(scene: Scene, camera: Camera, target?: Target): void {
    const where = "GLRenderer.render";
    alive(this);
    const canvas = canvasOf(where, target);
    prepareToDraw();
    instance(where, "scene", scene, Scene, "a Scene");
    instance(where, "camera", camera, Camera, "a Camera");
    const steps = this.#passes.length > 0 ? planPasses(where, this.#passes) : undefined;
    if (steps?.length) this.#chain ??= new NativeRef(world.createPassChain());
    else this.#releaseChain();
    viewpointOf(camera, viewpoint).toArray(view, 0);
    camera.projectionMatrix.toArray(view, 16);
    view[32] = TONE_MAPPINGS.indexOf(this.#toneMapping);
    view[33] = this.#exposure;
    view[34] = this.#useSSAO ? this.#ssaoRadius : 0;
    view[35] = camera[LAYER_MASK] >>> 0;
    const startsAfresh = target instanceof GLRenderTarget && target[BEGIN_DRAWING]();
    if (target == null) hearFrom(viewpoint);
    if (target == null) noteWindowView(scene, viewpoint, camera.projectionMatrix, camera[LAYER_MASK]);
    naming(where, () => world.render(scene[HANDLE], view, canvas, startsAfresh, this.#chain?.handle, steps));
  }

  /**
   * Draws the light that reaches `position` from every side, between `near` (0.1) and `far` (100) world units, with
   * no exposure, tone mapping or passes.
   */
  renderCube(scene: Scene, target: CubeRenderTarget, position: Vector3Like, near = 0.1, far = 100): void {
    const where = "GLRenderer.renderCube";
    alive(this);
    instance(where, "scene", scene, Scene, "a Scene");
    instance(where, "target", target, CubeRenderTarget);
    const place = readVector(where, "position", position).toArray();
    if (positive(where, "near", near) >= finite(where, "far", far)) throw outOfRange(where, "far", "beyond near", far);
    prepareToDraw();
    naming(where, () => world.renderCube(scene[HANDLE], target[HANDLE], place, near, far));
  }

  /**
   * Blends a picture over the window or else `target`, stretched to a rectangle that counts from the top left in the
   * destination's units. `alpha`, from 0 to the default of 1, is its opacity.
   */
  renderTexture(
    source: TextureSource,
    x: number,
    y: number,
    width: number,
    height: number,
    alpha = 1,
    target?: Target,
  ): void {
    const where = "GLRenderer.renderTexture";
    alive(this);
    instance(where, "source", source, TextureSource, "an image, an OffscreenCanvas or a GLRenderTarget");
    const canvas = canvasOf(where, target);
    const whole = sizeInUnits(target);
    const place = [
      finite(where, "x", x) / whole.width,
      finite(where, "y", y) / whole.height,
      amount(where, "width", width) / whole.width,
      amount(where, "height", height) / whole.height,
    ];
    const opacity = amount(where, "alpha", alpha, 1);
    if (target instanceof GLRenderTarget) target[BEGIN_DRAWING]();
    if (opacity === 0 || !place.every(Number.isFinite)) return;
    const curve = TONE_MAPPINGS.indexOf(this.#toneMapping);
    world.renderTexture(heldTexture(source), place, opacity, curve, this.#exposure, canvas);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#releaseChain();
  }

  #releaseChain(): void {
    this.#chain?.release();
    this.#chain = undefined;
  }
}
