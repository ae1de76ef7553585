import { ShaderPass } from "../rendering/shader-pass.js";
import { change, type EffectOptions, firstValues, type Settings, shaderFile, startsEnabled, within } from "./effect.js";

/** The first values of the properties of an `FXAA`. */
export interface FXAAOptions extends EffectOptions {
  threshold?: number;
  subpixel?: number;
}

const SETTINGS: Settings = {
  threshold: [0.125, within(0, 1)],
  subpixel: [0.5, within(0, 1)],
};

/** Smooths the edges that it finds in the picture, those of cut-outs and highlights too. Put it last. */
export class FXAA extends ShaderPass {
  constructor(options: FXAAOptions = {}) {
    super(shaderFile("fxaa"), firstValues("FXAA", SETTINGS, options));
    this.enabled = startsEnabled("FXAA", options);
  }

  /** The least contrast that counts as an edge, from 0 to 1. Default 0.125. */
  get threshold(): number {
    return this.uniforms.threshold as number;
  }
  set threshold(value: number) {
    change("FXAA.threshold", SETTINGS, value, this);
  }

  /** How much it softens single pixels, from 0 to 1. Default 0.5. */
  get subpixel(): number {
    return this.uniforms.subpixel as number;
  }
  set subpixel(value: number) {
    change("FXAA.subpixel", SETTINGS, value, this);
  }
}
