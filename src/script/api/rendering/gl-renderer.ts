import { Matrix4 } from "three/src/math/Matrix4.js";
import type { Staging } from "../../../common/addon/passes.js";
import type { Handle } from "../../../common/addon/world.js";
import { hearFrom } from "../audio/listener.js";
import { Camera, viewpointOf } from "../cameras/camera.js";
import { type Edges, noteWindowView, WHOLE } from "../cameras/window-view.js";
import {
  amount,
  boolean,
  clamped,
  finite,
  instance,
  integer,
  list,
  oneOf,
  outOfRange,
  positive,
  wrongType,
} from "../core/checks.js";
import { frameNumber, host, prepareToDraw, world } from "../core/engine.js";
import { alive, EngineObject, HANDLE, RELEASE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { NativeRef } from "../core/native-ref.js";
import { readVector, type Vector3Like } from "../core/vectors.js";
import { TextureSource } from "../images/texture-source.js";
import { lightmapperOf } from "../lightmaps/lightmapper.js";
import type { LODProbeGrid } from "../probes/lod-probe-grid.js";
import type { ProbeGrid } from "../probes/probe-grid.js";
import { NOTE_USE, ProbeVolume } from "../probes/probe-volume.js";
import { updateProbe, updateProbes } from "../probes/update-probes.js";
import { LAYER_MASK, type Object3D } from "../scene/object3d.js";
import { Scene } from "../scene/scene.js";
import { trianglesOf } from "../scene/shape.js";
import { MOST_LOD_BIAS } from "../scene/showing.js";
import { CubeRenderTarget } from "./cube-render-target.js";
import { RenderDestination, TARGET } from "./destination.js";
import { checkField, COVER, HeightField } from "./height-field.js";
import { heldTexture } from "./held-textures.js";
import { Overlays } from "./overlays.js";
import { planPasses } from "./pass-plan.js";
import { BEGIN_DRAWING, GLRenderTarget } from "./render-target.js";
import { ShaderPass } from "./shader-pass.js";
import { edgesOf, readViewport, type Viewport } from "./viewport.js";
import { withWidgets } from "./widgets.js";
import { autoScale, followFrameRate } from "./window-quality.js";

const viewpoint = new Matrix4();
const view = new Float64Array(37);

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

function readPasses(name: string, passes: ShaderPass[]): ShaderPass[] {
  const where = `GLRenderer.${name}`;
  list(where, "the value", passes).forEach((pass, i) => instance(where, `${name}[${i}]`, pass, ShaderPass));
  return passes;
}

/** The first picture in the window waits for all its programs, since the user has none to look at meanwhile. */
let firstWindowFrame = Infinity;

/** Draws scenes. */
export class GLRenderer extends EngineObject {
  #toneMapping: ToneMapping = "none";
  #exposure = 1;
  #useSSAO = false;
  #ssaoRadius = 0.5;
  #lodBias = 1;
  #passes: ShaderPass[] = [];
  #effects: ShaderPass[] = [];
  #viewport: Viewport | null = null;
  #msaa: number | undefined;
  #resolutionScale: number | "auto" | undefined;
  readonly #overlays = new Overlays();
  #chain: NativeRef | undefined;
  #lastStagedFrame = -1;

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

  /**
   * Multiplies the error that levels of detail may show, which is about a pixel. More is coarser and faster, and 0
   * draws every mesh in full. Default 1.
   */
  get lodBias(): number {
    return alive(this).#lodBias;
  }
  set lodBias(value: number) {
    alive(this).#lodBias = amount("GLRenderer.lodBias", "the value", value, MOST_LOD_BIAS);
  }

  /** Effects that each `render` applies in order, after tone mapping. It may be changed in place. Empty by default. */
  get passes(): ShaderPass[] {
    return alive(this).#passes;
  }
  set passes(passes: ShaderPass[]) {
    alive(this).#passes = readPasses("passes", passes);
  }

  /** As `passes`, but before tone mapping: they get linear light in floats, times `exposure`. */
  get effects(): ShaderPass[] {
    return alive(this).#effects;
  }
  set effects(effects: ShaderPass[]) {
    alive(this).#effects = readPasses("effects", effects);
  }

  /**
   * The rectangle that `render` draws in, from the top left in the destination's units. Null, the default, is all of
   * it. It may be set as `[x, y, width, height]` too.
   */
  get viewport(): Viewport | null {
    return alive(this).#viewport;
  }
  set viewport(value: Viewport | readonly number[] | null) {
    alive(this).#viewport = value == null ? null : readViewport("GLRenderer.viewport", value);
  }

  /**
   * Samples a pixel, up to 32; 0 is off. Until it is set, or after null, each destination has its own, and a window's
   * may follow the frame rate.
   */
  get msaa(): number {
    return alive(this).#msaa ?? world.windowSamples();
  }
  set msaa(value: number | boolean | null) {
    const samples = typeof value === "boolean" ? Number(value) * 4 : value;
    alive(this).#msaa = samples === null ? undefined : integer("GLRenderer.msaa", "the value", samples, 0, 32);
  }

  /**
   * The scene's pixels for each of the destination's, each way: from 0.1 to 2. "auto" lowers it while the window shows
   * fewer than 30 frames a second. The GUI stays sharp. The default is "auto" in a window with no `--msaa`, fixed step
   * or replay, and otherwise 1.
   */
  get resolutionScale(): number | "auto" {
    return alive(this).#resolutionScale ?? (host.choosesQuality ? "auto" : 1);
  }
  set resolutionScale(value: number | "auto") {
    const where = "GLRenderer.resolutionScale";
    if (typeof value !== "number" && value !== "auto") throw wrongType(where, "the value", 'a number or "auto"', value);
    alive(this).#resolutionScale = value === "auto" ? value : clamped(where, "the value", value, 0.1, 2);
  }

  /** `resolutionScale` as a number: for "auto", the one that it has come to. */
  get currentResolutionScale(): number {
    const scale = this.resolutionScale;
    return scale === "auto" ? autoScale() : scale;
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
    const edges = this.#viewport ? edgesOf(where, this.#viewport, sizeInUnits(target)) : WHOLE;
    const staging = this.#stage(where, edges, target);
    const isOverlay = this.#overlays.begin(canvas, edges);
    viewpointOf(camera, viewpoint).toArray(view, 0);
    camera.projectionMatrix.toArray(view, 16);
    view[32] = TONE_MAPPINGS.indexOf(this.#toneMapping);
    view[33] = this.#exposure;
    view[34] = this.#useSSAO ? this.#ssaoRadius : 0;
    view[35] = camera[LAYER_MASK] >>> 0;
    view[36] = this.#lodBias;
    const startsAfresh = target instanceof GLRenderTarget && target[BEGIN_DRAWING]();
    if (target == null) hearFrom(scene, viewpoint, camera.projectionMatrix, edges, isOverlay);
    if (target == null) noteWindowView(scene, camera, viewpoint, edges, isOverlay);
    if (target == null) firstWindowFrame = Math.min(firstWindowFrame, frameNumber);
    const defersPrograms = target == null && !host.isRepeatable && frameNumber > firstWindowFrame;
    if (scene.indirectLight instanceof ProbeVolume) scene.indirectLight[NOTE_USE](scene);
    withWidgets(scene, () =>
      naming(where, () => world.render(scene[HANDLE], view, canvas, startsAfresh, isOverlay, staging, defersPrograms)),
    );
  }

  /**
   * Makes the next `render` lie in front of all that this renderer has just drawn in the same place, and leave out its
   * scene's background: for a held weapon that must not sink into walls.
   */
  clearDepth(): void {
    alive(this).#overlays.ask();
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
    naming(where, () => world.renderCube(scene[HANDLE], target[HANDLE], place, near, far, this.#lodBias));
  }

  /**
   * Measures the topmost visible surface within a box in the world, over `width` cells along x and `height` along z.
   * Where there is none, the height is the box's floor.
   */
  createHeight(scene: Scene, min: Vector3Like, max: Vector3Like, width: number, height: number): HeightField {
    const where = "GLRenderer.createHeight";
    alive(this);
    const field = new HeightField(...checkField(where, min, max, width, height));
    return field[COVER](trianglesOf(instance(where, "scene", scene, Scene, "a Scene")));
  }

  /**
   * Traces one probe's light as `bake` does, from `near` (0.01) to `far` (100), and blends it in at the share `k` (1).
   * `index` is its number, or in a `ProbeGrid` its cell. Nothing is drawn on `cubeTarget`, which may be null.
   */
  updateProbe(
    scene: Scene,
    cubeTarget: CubeRenderTarget | null,
    grid: ProbeGrid | LODProbeGrid,
    index: number | Vector3Like,
    near = 0.01,
    far = 100,
    k = 1,
  ): void {
    const where = "GLRenderer.updateProbe";
    alive(this);
    if (cubeTarget !== null) instance(where, "cubeTarget", cubeTarget, CubeRenderTarget);
    updateProbe(where, scene, grid, index, near, far, k);
  }

  /**
   * Traces `directions` (256) paths for some probes from `start` (0) on, blends their light in at the share `rateIrr`
   * (1), and returns how many it did. With any `rateVis` above 0, as by default, their visibility is found anew.
   */
  updateProbes(
    scene: Scene,
    grid: ProbeGrid | LODProbeGrid,
    start = 0,
    directions = 256,
    rateVis = 0.5,
    rateIrr = 1,
  ): number {
    alive(this);
    return updateProbes("GLRenderer.updateProbes", scene, grid, start, directions, rateVis, rateIrr);
  }

  /**
   * Traces `directions` (64) paths for some texels of a `GLTFModel`'s lightmap from `start` (0) on, blends their light
   * in at the share `k` (1), and returns how many it did. Call the model's `initializeLightmap` first.
   */
  updateLightmap(scene: Scene, model: Object3D, start = 0, directions = 64, k = 1): number {
    const where = "GLRenderer.updateLightmap";
    alive(this);
    return lightmapperOf(where, model).update(where, scene, start, directions, k);
  }

  /** Smooths what `updateLightmap` has traced for a `GLTFModel`, and closes its seams. Twice is as once. */
  filterLightmap(model: Object3D): void {
    const where = "GLRenderer.filterLightmap";
    alive(this);
    lightmapperOf(where, model).filter(where);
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

  #scaleOn(target: Target | undefined): number {
    // What a script can read back, or may draw only once, must not depend on timing.
    if (target instanceof GLRenderTarget) return this.#resolutionScale === "auto" ? 1 : (this.#resolutionScale ?? 1);
    const scale = target == null ? this.resolutionScale : (this.#resolutionScale ?? 1);
    const samples = target == null && host.choosesQuality && this.#msaa === undefined;
    followFrameRate({ samples, scale: scale === "auto" });
    return scale === "auto" ? autoScale() : scale;
  }

  /** Undefined if the scene can go straight on its destination. */
  #stage(where: string, edges: Edges, target: Target | undefined): Staging | undefined {
    const hasPasses = this.#effects.length + this.#passes.length > 0;
    const steps = hasPasses ? planPasses(where, this.#effects, this.#passes) : [];
    const scale = this.#scaleOn(target);
    if (steps.length === 0 && edges === WHOLE && scale === 1 && this.#msaa === undefined) {
      // Another call of each frame may still need its pictures.
      if (frameNumber > this.#lastStagedFrame + 1) this.#releaseChain();
      return undefined;
    }
    this.#lastStagedFrame = frameNumber;
    const chain = (this.#chain ??= new NativeRef(world.createPassChain())).handle;
    const unitsHigh = (edges[3] - edges[1]) * sizeInUnits(target).height || 1;
    const isHurried = target == null && scale < 1 && this.resolutionScale === "auto";
    return { chain, steps, edges, unitsHigh, scale, isHurried, samples: this.#msaa };
  }

  #releaseChain(): void {
    this.#chain?.release();
    this.#chain = undefined;
  }
}
