import type { Color } from "three/src/math/Color.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { loadLut, type Lut } from "./lut.js";
import type { ColorLike } from "../core/vectors.js";
import { ShaderPass } from "../rendering/shader-pass.js";
import {
  change,
  color,
  type EffectOptions,
  firstValues,
  type Settings,
  shaderFile,
  startsEnabled,
  within,
} from "./effect.js";

/** The first values of the properties of a `ColorGrade`. */
export interface ColorGradeOptions extends EffectOptions {
  lut?: string | null;
  exposure?: number;
  temperature?: number;
  tint?: ColorLike;
  contrast?: number;
  saturation?: number;
  lutIntensity?: number;
}

const SETTINGS: Settings = {
  exposure: [0, within(-20, 20)],
  temperature: [0, within(-2, 2)],
  tint: [0xffffff, color],
  contrast: [1, within(0, 4)],
  saturation: [1, within(0, 4)],
  lutIntensity: [1, within(0, 1)],
};

/** Changes colours: by `exposure`, `temperature` and `tint`, then `contrast`, `saturation` and last the `lut`. */
export class ColorGrade extends ShaderPass {
  #lut: Lut;

  constructor(options: ColorGradeOptions = {}) {
    const values = firstValues("ColorGrade", SETTINGS, options, ["lut"]);
    const lut = loadLut("new ColorGrade", "lut", options.lut ?? null);
    super(shaderFile("color_grade"), { ...values, ...lut.uniforms });
    this.#lut = lut;
    this.enabled = startsEnabled("ColorGrade", options);
  }

  /** In stops: 1 doubles the light. Default 0. */
  get exposure(): number {
    return this.uniforms.exposure as number;
  }
  set exposure(value: number) {
    change("ColorGrade.exposure", SETTINGS, value, this);
  }

  /** Above the default of 0 it is warmer, and below cooler, up to 2 either way. */
  get temperature(): number {
    return this.uniforms.temperature as number;
  }
  set temperature(value: number) {
    change("ColorGrade.temperature", SETTINGS, value, this);
  }

  /** Multiplies the light. White by default. */
  get tint(): Color {
    return this.uniforms.tint as Color;
  }
  set tint(value: ColorLike) {
    change("ColorGrade.tint", SETTINGS, value, this);
  }

  /** A power about middle grey, 0.18, up to 4. Default 1. */
  get contrast(): number {
    return this.uniforms.contrast as number;
  }
  set contrast(value: number) {
    change("ColorGrade.contrast", SETTINGS, value, this);
  }

  /** 0 is grey, and the default of 1 changes nothing. Up to 4. */
  get saturation(): number {
    return this.uniforms.saturation as number;
  }
  set saturation(value: number) {
    change("ColorGrade.saturation", SETTINGS, value, this);
  }

  /** How much of the `lut`'s change is made, from 0 to the default of 1. */
  get lutIntensity(): number {
    return this.uniforms.lutIntensity as number;
  }
  set lutIntensity(value: number) {
    change("ColorGrade.lutIntensity", SETTINGS, value, this);
  }

  /** The path of a .cube file or its text, for sRGB colours. It is read when it is set. Null by default. */
  get lut(): string | null {
    return alive(this).#lut.source;
  }
  set lut(value: string | null) {
    const old = alive(this).#lut;
    this.#lut = loadLut("ColorGrade.lut", "the value", value);
    Object.assign(this.uniforms, this.#lut.uniforms);
    old.uniforms.table.dispose();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#lut.uniforms.table.dispose();
    super[RELEASE]();
  }
}
