import type { SamplerData } from "./descriptors.js";
import type { Handle } from "./world.js";

/** A uniform that a shader uses, as the driver reports it. */
export interface ActiveUniform {
  name: string;
  /** A GL enumerator. */
  type: number;
  /** The driver may leave out the unused end of an array. */
  count: number;
  isInBlock: boolean;
}

/** Picture 0 is the scene, and any other the output of an earlier step. */
export type PassInput =
  { picture: number } | { texture: Handle; sampler?: SamplerData } | { cube: Handle } | { table: Handle };

/** Makes one picture. With a "toneMapping" step, the scene is drawn as light. */
export interface PassStep {
  kind: "shader" | "mask" | "toneMapping";
  pass?: Handle;
  /** What a mask shows. */
  nodes?: Float64Array;
  numbers: Record<string, Float32Array>;
  samplers: Record<string, PassInput[]>;
  /** The picture that it writes. That of the last step is the result. */
  output: number;
  /** The size of that picture, as a share of the scene's. */
  scale: number;
}

/** How a scene is drawn aside, and then put on its destination. */
export interface Staging {
  chain: Handle;
  steps: PassStep[];
  /** The left, top, right and bottom of the viewport, as shares of the destination. */
  edges: readonly number[];
  /** The viewport's height in the destination's units. */
  unitsHigh: number;
  scale: number;
  /** Whether the scale is low because the window's frames are slow. */
  isHurried: boolean;
  /** By default, the destination's. */
  samples?: number;
}

export interface CompiledPass {
  handle: Handle;
  uniforms: ActiveUniform[];
}

export interface PassMethods {
  /** Throws the driver's log. `extras` are the optional names of post/pass_prelude.glsl to declare. */
  createShaderPass(source: string, extras: string[]): CompiledPass;
  /** From a file in native/shaders/post/effects. */
  createEffectPass(name: string): CompiledPass;
  createFloatTable(width: number, height: number, values: Float32Array): Handle;
  /** Holds the pictures between passes. */
  createPassChain(): Handle;
}
