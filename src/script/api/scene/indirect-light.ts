import { amount, boolean } from "../core/checks.js";
import { classOf } from "../core/engine-object.js";
import { Resource } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { DEFAULT_TONES, TONE_NAMES, type ToneName } from "./tones.js";

export const COMMON = Symbol("common");

// IndirectLight::Common in native/render/indirect_light.h.
const DYNAMIC_MAP = DEFAULT_TONES.length;

/** Light from all around, for `scene.indirectLight`. It is not an `Object3D`, and casts no shadows. */
export abstract class IndirectLight extends Resource {
  readonly #common = new Settings(this, [...DEFAULT_TONES, 0]);

  /** Always true. */
  get isIndirectLight(): true {
    return true;
  }

  /** Whether surfaces reflect the scene itself, from a cube that each `render` draws around the camera. Default false. */
  get dynamicMap(): boolean {
    return this.#common.get(DYNAMIC_MAP) !== 0;
  }
  set dynamicMap(on: boolean) {
    this.#common.set(DYNAMIC_MAP, Number(boolean(`${classOf(this)}.dynamicMap`, "the value", on)));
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

  /** @internal */
  get [COMMON](): Float64Array {
    return this.#common.values;
  }

  #tone(name: ToneName): number {
    return this.#common.get(TONE_NAMES.indexOf(name));
  }

  #setTone(name: ToneName, value: number): void {
    this.#common.set(TONE_NAMES.indexOf(name), amount(`${classOf(this)}.${name}`, "the value", value));
  }
}
