import { amount, boolean, clamped, integer } from "../core/checks.js";
import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import type { Object3D } from "../scene/object3d.js";
import { Light, SETTINGS } from "./light.js";
import { LightTarget, TARGET } from "./light-target.js";

// LocalLight::Settings in native/render/local_light.h.
const SHADOW_SIDE = TARGET + 1;
const DISTANCE = SHADOW_SIDE + 1;
const DECAY = DISTANCE + 1;
const ANGLE = DECAY + 1;
const PENUMBRA = ANGLE + 1;
const LENGTH = PENUMBRA + 1;

const MAX_SHADOW_SIDE = 4096;

/** A light that fades with distance. Its `intensity` is in candela. */
export abstract class LocalLight extends Light {
  constructor() {
    super();
    this[SETTINGS].set(DECAY, 2);
    world.makeLocalLight(this[HANDLE], this[SETTINGS].values.subarray(0, LENGTH));
  }

  /** Where it has faded to nothing, in world units. The less, the cheaper. Default 0, for no limit. */
  get distance(): number {
    return this[SETTINGS].get(DISTANCE);
  }
  set distance(value: number) {
    this[SETTINGS].set(DISTANCE, amount("Light.distance", "the value", value));
  }

  /** The power of the distance by which it fades. Default 2, as real light does. */
  get decay(): number {
    return this[SETTINGS].get(DECAY);
  }
  set decay(value: number) {
    this[SETTINGS].set(DECAY, amount("Light.decay", "the value", value, 8));
  }

  /** Turns its shadow on or off. Its maps are square, as large as the larger of the two sizes: by default 512 texels. */
  setShadow(on: boolean, width = 512, height = width): this {
    const where = "Light.setShadow";
    const side = (name: string, value: number) => integer(where, name, value, 16, MAX_SHADOW_SIDE);
    this[SETTINGS].set(
      SHADOW_SIDE,
      boolean(where, "on", on) ? Math.max(side("width", width), side("height", height)) : 0,
    );
    return this;
  }
}

/** Light from one point, in all directions. */
export class PointLight extends LocalLight {}

/** A cone of light from its position, by default (0, 1, 0), towards `target`. */
export class SpotLight extends LocalLight {
  readonly #target = new LightTarget(this, "SpotLight.target");

  constructor() {
    super();
    this.setPosition(0, 1, 0).angle = Math.PI / 3;
  }

  /** What it shines towards, which need not be in the scene. By default an object of its own, at the origin. */
  get target(): Object3D {
    return this.#target.get();
  }
  set target(value: Object3D | null) {
    this.#target.set(value);
  }

  /** From its axis to its edge, in radians, up to π/2. Default π/3. */
  get angle(): number {
    return this[SETTINGS].get(ANGLE);
  }
  set angle(value: number) {
    this[SETTINGS].set(ANGLE, clamped("SpotLight.angle", "the value", value, 0.001, Math.PI / 2));
  }

  /** The share of the angle over which it fades, from 0 to 1. Default 0. */
  get penumbra(): number {
    return this[SETTINGS].get(PENUMBRA);
  }
  set penumbra(value: number) {
    this[SETTINGS].set(PENUMBRA, amount("SpotLight.penumbra", "the value", value, 1));
  }
}
