import { ShaderPass } from "../rendering/shader-pass.js";
import { change, type EffectOptions, firstValues, type Settings, shaderFile, startsEnabled, within } from "./effect.js";

/** The first values of the properties of a `DepthOfField`. */
export interface DepthOfFieldOptions extends EffectOptions {
  focus?: number;
  range?: number;
  aperture?: number;
  maxBlur?: number;
}

const SETTINGS: Settings = {
  focus: [10, within(0, 1e9)],
  range: [0, within(0, 1e9)],
  aperture: [0.01, within(0, 10)],
  maxBlur: [0.015, within(0, 0.1)],
};

/** Blurs what is nearer or further than the focus, as a lens does. */
export class DepthOfField extends ShaderPass {
  constructor(options: DepthOfFieldOptions = {}) {
    super(shaderFile("depth_of_field"), firstValues("DepthOfField", SETTINGS, options));
    this.enabled = startsEnabled("DepthOfField", options);
  }

  /** The distance along the view that is sharp. Default 10. */
  get focus(): number {
    return this.uniforms.focus as number;
  }
  set focus(value: number) {
    change("DepthOfField.focus", SETTINGS, value, this);
  }

  /** How far before and behind that all stays sharp. Default 0. */
  get range(): number {
    return this.uniforms.range as number;
  }
  set range(value: number) {
    change("DepthOfField.range", SETTINGS, value, this);
  }

  /** The blur's radius for what is very far, as a share of the picture's height. Default 0.01. */
  get aperture(): number {
    return this.uniforms.aperture as number;
  }
  set aperture(value: number) {
    change("DepthOfField.aperture", SETTINGS, value, this);
  }

  /** The largest radius, as a share of the picture's height, up to 0.1. Default 0.015. */
  get maxBlur(): number {
    return this.uniforms.maxBlur as number;
  }
  set maxBlur(value: number) {
    change("DepthOfField.maxBlur", SETTINGS, value, this);
  }
}
