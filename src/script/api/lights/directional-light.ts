import { Vector3 } from "three/src/math/Vector3.js";
import { amount, boolean, finite, instance, integer, outOfRange } from "../core/checks.js";
import { world } from "../core/engine.js";
import { HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import { type BoundingBox, toBoundingBox } from "../core/vectors.js";
import type { Object3D } from "../scene/object3d.js";
import { Scene } from "../scene/scene.js";
import { SKETCH, type Sketch, sketchOf } from "../scene/sketch.js";
import { DEFAULT_TONES, TONE_NAMES, type ToneName } from "../scene/tones.js";
import { Light, SETTINGS } from "./light.js";
import { LightTarget, TARGET } from "./light-target.js";

// DirectionalLight::Settings in native/render/directional_light.h.
const SHADOW_SIZE = TARGET + 1;
const PROJECTION = SHADOW_SIZE + 2;
const BIAS = PROJECTION + 6;
const FORCE_CULL = BIAS + 1;
const RADIUS = FORCE_CULL + 1;
const DISTANCE = RADIUS + 1;
const CASCADES = DISTANCE + 1;
const TONES = CASCADES + 1;
const LENGTH = TONES + DEFAULT_TONES.length;

const MAX_SHADOW_SIDE = 16384;
const MAX_CASCADES = 8;

/** Parallel light, like the sun's. It shines from its position, by default (0, 1, 0), towards `target`. */
export class DirectionalLight extends Light {
  readonly #target = new LightTarget(this, "DirectionalLight.target");

  constructor() {
    super();
    this.setPosition(0, 1, 0);
    this[SETTINGS].set(DISTANCE, Infinity, 5, ...DEFAULT_TONES);
    world.makeDirectionalLight(this[HANDLE], this[SETTINGS].values.subarray(0, LENGTH));
  }

  /** What it shines towards, which need not be in the scene. By default an object of its own, at the origin. */
  get target(): Object3D {
    return this.#target.get();
  }
  set target(value: Object3D | null) {
    this.#target.set(value);
  }

  /** @internal */
  [SKETCH](): Sketch {
    const placeOf = (object: Object3D) =>
      object[IS_DISPOSED] ? new Vector3() : object.getWorldPosition(new Vector3());
    return sketchOf([placeOf(this), placeOf(this.target)]);
  }

  /** Turns its shadow on or off. Each map has `width` × `height` texels, by default 2048 each way. */
  setShadow(on: boolean, width = 2048, height = width): this {
    const where = "DirectionalLight.setShadow";
    const side = (name: string, value: number) => integer(where, name, value, 1, MAX_SHADOW_SIDE);
    const size = boolean(where, "on", on) ? [side("width", width), side("height", height)] : [0, 0];
    this[SETTINGS].set(SHADOW_SIZE, ...size);
    return this;
  }

  /**
   * Sets the box that the shadow covers, as the light sees it from its position. What lies before `near` still casts.
   * Until this is called, its cascades fit themselves to what the camera sees.
   */
  setShadowProjection(left: number, right: number, bottom: number, top: number, near: number, far: number): this {
    const where = "DirectionalLight.setShadowProjection";
    const span = (lowName: string, low: number, highName: string, high: number) => {
      if (finite(where, lowName, low) < finite(where, highName, high)) return [low, high];
      throw outOfRange(where, highName, `more than ${lowName}`, high);
    };
    const box = [
      span("left", left, "right", right),
      span("bottom", bottom, "top", top),
      span("near", near, "far", far),
    ];
    this[SETTINGS].set(PROJECTION, ...box.flat());
    return this;
  }

  /** Softens its shadow: the penumbra is `radius` wide at a distance of 1 from the caster, and sharp at contact. Default 0. */
  setShadowRadius(radius: number): this {
    this[SETTINGS].set(RADIUS, amount("DirectionalLight.setShadowRadius", "radius", radius));
    return this;
  }

  /** How far from the camera its shadows fade out, in world units. Default Infinity: they reach as far as the camera. */
  get shadowDistance(): number {
    return this[SETTINGS].get(DISTANCE);
  }
  set shadowDistance(distance: number) {
    const where = "DirectionalLight.shadowDistance";
    this[SETTINGS].set(DISTANCE, distance === Infinity ? distance : amount(where, "the value", distance));
  }

  /**
   * The most maps that it may use, from 1 to 8, each for a farther part of the view. It uses only as many as the scene
   * needs, and one with a fixed projection. Default 5.
   */
  get shadowCascades(): number {
    return this[SETTINGS].get(CASCADES);
  }
  set shadowCascades(count: number) {
    this[SETTINGS].set(CASCADES, integer("DirectionalLight.shadowCascades", "the value", count, 1, MAX_CASCADES));
  }

  /** Moves surfaces towards the light by this share of the shadow's depth. Shadows need none. Default 0. */
  get bias(): number {
    return this[SETTINGS].get(BIAS);
  }
  set bias(bias: number) {
    this[SETTINGS].set(BIAS, finite("DirectionalLight.bias", "the value", bias));
  }

  /** Lets only the faces that are turned away from the light cast, which is quicker for closed shapes. Default false. */
  get forceCull(): boolean {
    return this[SETTINGS].get(FORCE_CULL) !== 0;
  }
  set forceCull(force: boolean) {
    this[SETTINGS].set(FORCE_CULL, Number(boolean("DirectionalLight.forceCull", "the value", force)));
  }

  /** On a toon material, its diffuse light takes the high tone where its luminance is above this. Default 0.2. */
  get diffuseThresh(): number {
    return this.#tone("diffuseThresh");
  }
  set diffuseThresh(value: number) {
    this.#setTone("diffuseThresh", value);
  }

  /** The luminance of the high tone of its diffuse light. Default 0.8. */
  get diffuseHigh(): number {
    return this.#tone("diffuseHigh");
  }
  set diffuseHigh(value: number) {
    this.#setTone("diffuseHigh", value);
  }

  /** The luminance of the low tone of its diffuse light. Default 0.2. */
  get diffuseLow(): number {
    return this.#tone("diffuseLow");
  }
  set diffuseLow(value: number) {
    this.#setTone("diffuseLow", value);
  }

  /** On a toon material, its specular light takes the high tone where its luminance is above this. Default 0.2. */
  get specularThresh(): number {
    return this.#tone("specularThresh");
  }
  set specularThresh(value: number) {
    this.#setTone("specularThresh", value);
  }

  /** The luminance of the high tone of its specular light. Default 0.8. */
  get specularHigh(): number {
    return this.#tone("specularHigh");
  }
  set specularHigh(value: number) {
    this.#setTone("specularHigh", value);
  }

  /** The luminance of the low tone of its specular light. Default 0.2. */
  get specularLow(): number {
    return this.#tone("specularLow");
  }
  set specularLow(value: number) {
    this.#setTone("specularLow", value);
  }

  /** The bounds of the scene's visible models in the light's space, in which it looks along -z. */
  getBoundingBox(scene: Scene): BoundingBox {
    const measured = instance("DirectionalLight.getBoundingBox", "scene", scene, Scene);
    return toBoundingBox(world.sceneBounds(measured[HANDLE], this[HANDLE]));
  }

  #tone(name: ToneName): number {
    return this[SETTINGS].get(TONES + TONE_NAMES.indexOf(name));
  }

  #setTone(name: ToneName, value: number): void {
    this[SETTINGS].set(TONES + TONE_NAMES.indexOf(name), amount(`DirectionalLight.${name}`, "the value", value));
  }
}
