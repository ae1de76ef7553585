import type { Color } from "three/src/math/Color.js";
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

/** The first values of the properties of a `Vignette`. */
export interface VignetteOptions extends EffectOptions {
  strength?: number;
  radius?: number;
  softness?: number;
  color?: ColorLike;
}

const SETTINGS: Settings = {
  strength: [0.5, within(0, 1)],
  radius: [0.4, within(0, 2)],
  softness: [0.6, within(0, 2)],
  color: [0x000000, color],
};

/** Darkens the picture towards its corners. */
export class Vignette extends ShaderPass {
  constructor(options: VignetteOptions = {}) {
    super(shaderFile("vignette"), firstValues("Vignette", SETTINGS, options));
    this.enabled = startsEnabled("Vignette", options);
  }

  /** How much of `color` the corners get, from 0 to 1. Default 0.5. */
  get strength(): number {
    return this.uniforms.strength as number;
  }
  set strength(value: number) {
    change("Vignette.strength", SETTINGS, value, this);
  }

  /** Where it begins: 0 is the centre, and 1 a corner. Default 0.4. */
  get radius(): number {
    return this.uniforms.radius as number;
  }
  set radius(value: number) {
    change("Vignette.radius", SETTINGS, value, this);
  }

  /** How much further out it is complete. Default 0.6. */
  get softness(): number {
    return this.uniforms.softness as number;
  }
  set softness(value: number) {
    change("Vignette.softness", SETTINGS, value, this);
  }

  /** Black by default. */
  get color(): Color {
    return this.uniforms.color as Color;
  }
  set color(value: ColorLike) {
    change("Vignette.color", SETTINGS, value, this);
  }
}
